/* A table of fixed size that remembers the latest values for keys, and forgets older ones. */
#ifndef CHASH_CLASSES_KEPT_RINGS_RECENT_H
#define CHASH_CLASSES_KEPT_RINGS_RECENT_H

#include <stdint.h>
#include <string.h>

#define CHASH_RECENT_SETS 256
#define CHASH_RECENT_WAYS 4

typedef struct chash_recent_pair {
	uint64_t key;
	uint64_t value;
} chash_recent_pair;

typedef chash_recent_pair chash_recent[CHASH_RECENT_SETS][CHASH_RECENT_WAYS];

/* The CHASH_RECENT_WAYS pairs among which a key can be, the newest first. */
static inline chash_recent_pair *chash_recent_set(chash_recent table, uint64_t key)
{
	return table[key % CHASH_RECENT_SETS];
}

static inline void chash_recent_add(chash_recent_pair *set, uint64_t key, uint64_t value)
{
	for (int way = CHASH_RECENT_WAYS - 1; way > 0; way--) {
		set[way] = set[way - 1];
	}
	set[0] = (chash_recent_pair){key, value};
}

#endif
