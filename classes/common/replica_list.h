/* A key's replicas as a PHP list, for ConsistentHash and the drop-in. */
#ifndef CHASH_CLASSES_COMMON_REPLICA_LIST_H
#define CHASH_CLASSES_COMMON_REPLICA_LIST_H

#include "classes/common/common.h"

/* Lists the names of up to `wanted` servers. */
static zend_always_inline void chash_replicas_to_array(
	chash_fleet *fleet, uint32_t hash, zend_ulong wanted, zval *list)
{
	chash_server *few[16];
	uint32_t count = (uint32_t) MIN(wanted, fleet->servers.count);
	chash_server **servers = count <= 16 ? few : safe_emalloc(count, sizeof(chash_server *), 0);

	count = chash_fleet_replicas(fleet, hash, count, servers);
	HashTable *array = zend_new_array(count);
	zend_hash_real_init_packed(array);
	ZEND_HASH_FILL_PACKED(array) {
		for (uint32_t i = 0; i < count; i++) {
			ZEND_HASH_FILL_SET_STR_COPY(chash_server_name(servers[i]));
			ZEND_HASH_FILL_NEXT();
		}
	}
	ZEND_HASH_FILL_END();
	ZVAL_ARR(list, array);
	if (servers != few) {
		efree(servers);
	}
}

#endif
