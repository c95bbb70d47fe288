/* The layouts. What each one does is a contract, written out in docs/placements.md. */
#ifndef CHASH_LAYOUTS_H
#define CHASH_LAYOUTS_H

#include "fleet/layout.h"

#define CHASH_STANDARD_REPLICAS 160
#define CHASH_FLEXIHASH_REPLICAS 64

typedef enum chash_collision {
	CHASH_SHARE,
	CHASH_REPLACE,
	CHASH_KEEP,
} chash_collision;

chash_layout chash_layout_standard(uint32_t replicas);
chash_layout chash_layout_rendezvous(void);

/* Borrows the label. */
chash_layout chash_layout_ring(chash_hasher hasher, uint32_t replicas, chash_bytes label,
	chash_search search, chash_collision collision);

chash_layout chash_layout_flexihash(chash_hasher hasher, uint32_t replicas);
chash_layout chash_layout_time33(chash_hasher time33);
chash_layout chash_layout_byte_sum(void);
chash_layout chash_layout_modulo(chash_hasher hasher);

chash_layout chash_layout_ketama(void);
chash_layout chash_layout_memcached(bool libketama_compatible);
chash_layout chash_layout_twemproxy(bool md5_keys);
chash_layout chash_layout_redis_array(void);
chash_layout chash_layout_predis(bool ketama);
chash_layout chash_layout_memcache(void);
chash_layout chash_layout_nginx(void);

#endif
