/* Finds the kept rings that a fleet may well be, from the little that is known before it is read.
 */
#ifndef CHASH_CLASSES_KEPT_RINGS_HINTS_H
#define CHASH_CLASSES_KEPT_RINGS_HINTS_H

#include "classes/kept_rings/store.h"
#include "core/hash/xxh3.h"

/* In place of a count, where servers are added one by one. */
#define CHASH_ANY_COUNT 0

/* `text` is the first server's name, or a whole server list. */
static inline uint64_t chash_hint_of(const chash_layout *layout, uint32_t count, chash_bytes text)
{
	return chash_digest_mix(chash_layout_digest(layout) + count, chash_xxh3_digest(text));
}

/* Whether there is any use in looking for a ring to fill this fleet from. */
static inline bool chash_hints_may_help(const chash_fleet *fleet)
{
	return CHASH_G(store) && CHASH_G(store)->kept.newest && chash_fleet_is_fresh(fleet);
}

/* The next ring with this hint and this layout, the latest first; or NULL. `*way` starts at 0. */
static inline chash_kept *chash_hints_next(uint64_t hint, const chash_layout *layout, int *way)
{
	chash_store *store = CHASH_G(store);
	const chash_recent_pair *set = chash_recent_set(store->hints, hint);

	while (*way < CHASH_RECENT_WAYS) {
		const chash_recent_pair *pair = &set[(*way)++];
		chash_kept *entry = pair->key == hint ? chash_store_find(store, pair->value) : NULL;
		if (entry && entry->is_ordinary && chash_layout_equal(&entry->frozen.layout, layout)) {
			return entry;
		}
	}
	return NULL;
}

void chash_hints_add(chash_store *store, uint64_t hint, const chash_kept *entry);

/* Adds those that follow from the ring's own servers. */
void chash_hints_add_own(chash_store *store, const chash_kept *entry);

#endif
