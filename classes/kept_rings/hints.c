/* Notes the hints that lead to a kept ring. */
#include "classes/kept_rings/hints.h"

void chash_hints_add(chash_store *store, uint64_t hint, const chash_kept *entry)
{
	chash_recent_pair *set = chash_recent_set(store->hints, hint);
	for (int way = 0; way < CHASH_RECENT_WAYS; way++) {
		if (set[way].key == hint && set[way].value == entry->digest) {
			return;
		}
	}
	chash_recent_add(set, hint, entry->digest);
}

void chash_hints_add_own(chash_store *store, const chash_kept *entry)
{
	const chash_fleet *frozen = &entry->frozen;
	if (entry->is_ordinary) {
		chash_bytes first = frozen->servers.slots->name;
		chash_hints_add(store, chash_hint_of(&frozen->layout, frozen->servers.count, first), entry);
		chash_hints_add(store, chash_hint_of(&frozen->layout, CHASH_ANY_COUNT, first), entry);
	}
}
