/* At a fleet's first lookup, finds it among the kept rings, or decides whether to keep it. */
#include "classes/kept_rings/hints.h"

/* When this fleet was last missed, or 0 if that is not remembered. */
static uint64_t count_miss(chash_store *store, uint64_t digest)
{
	chash_recent_pair *set = chash_recent_set(store->seen, digest);

	store->misses++;
	for (int way = 0; way < CHASH_RECENT_WAYS; way++) {
		if (set[way].key == digest) {
			uint64_t last_miss = set[way].value;
			set[way].value = chash_store_now(store);
			return last_miss;
		}
	}
	chash_recent_add(set, digest, chash_store_now(store));
	return 0;
}

/* Sorting takes memory that a few lookups would not have needed, and must not end the request. */
static bool fits_memory_limit(size_t size)
{
	return PG(memory_limit) < 0
		|| zend_memory_usage(true) + 2 * size + 2 * ZEND_MM_CHUNK_SIZE <= (size_t) PG(memory_limit);
}

/* Keeping costs a sort. So a fleet is kept at its second miss, and only in place of rings that have
 * not been used since its first. More fleets than fit then never push each other out in turn. */
static chash_kept *keep(chash_store *store, chash_fleet *fleet, uint64_t digest, uint64_t last_miss)
{
	size_t size = chash_kept_size(fleet);
	if (!chash_store_has_room(store, size, last_miss) || !fits_memory_limit(size)) {
		return NULL;
	}
	fleet->layout.mechanism->complete(fleet);
	chash_kept *entry = chash_kept_size(fleet) <= size ? chash_kept_make(fleet) : NULL;
	if (entry) {
		chash_store_add(store, entry, digest);
	}
	return entry;
}

void chash_host_offer(chash_fleet *fleet)
{
	chash_store *store = chash_store_get();
	uint64_t digest;
	if (store && chash_frozen_was_foreseen(fleet)
		&& !((const chash_kept *) fleet->lender)->is_evicted) {
		chash_store_count_hit(store, (chash_kept *) fleet->lender);
		chash_frozen_lend_state(fleet->lender, fleet);
		return;
	}
	if (!store || !chash_frozen_digest(fleet, &digest)) {
		return;
	}
	chash_kept *entry = chash_store_find(store, digest);
	if (entry && chash_frozen_matches(&entry->frozen, fleet)) {
		chash_store_count_hit(store, entry);
	} else {
		/* Of two fleets with one digest, the first stays. */
		uint64_t last_miss = count_miss(store, digest);
		entry = last_miss > 0 && !entry ? keep(store, fleet, digest, last_miss) : NULL;
	}
	if (entry) {
		chash_frozen_lend_state(&entry->frozen, fleet);
		chash_hints_add_own(store, entry);
	}
}
