/* Finds the unreachable servers: those that no key's list contains.
 *
 * Asking for more servers than are reachable walks the whole ring. So we never ask for more than
 * are up. The first time that a list comes out short, we count the reachable servers, and from then
 * on ask for no more than those. */
#ifndef CHASH_CORE_FLEET_REACHABLE_H
#define CHASH_CORE_FLEET_REACHABLE_H

#include "core/fleet/mechanism.h"

/* At most so many servers can be in a list; after chash_reachable_find(), exactly so many. */
static CHASH_INLINE uint32_t chash_reachable_count(const chash_fleet *fleet, bool with_down)
{
	return fleet->servers.count - (with_down ? fleet->unreachable_count : fleet->unavailable_count);
}

/* Sets `is_unreachable` on the servers that are in no list, unless that has been done. */
void chash_reachable_find(chash_fleet *fleet);

/* Call this when a server is added, removed or given a new weight, if `knows_reachable` is set. */
void chash_reachable_forget(chash_fleet *fleet);

/* As the mechanism's `list`, except that it takes any count. It may call chash_reachable_find(). */
static CHASH_INLINE uint32_t chash_reachable_list(
	chash_fleet *fleet, uint32_t hash, uint32_t count, chash_filter filter, chash_server **out)
{
	count = CHASH_MIN(count, chash_reachable_count(fleet, filter.with_down));
	uint32_t found = count > 0 ? fleet->layout.mechanism->list(fleet, hash, count, filter, out) : 0;
	if (CHASH_UNLIKELY(found != count)) {
		chash_reachable_find(fleet);
	}
	return found;
}

#endif
