/* The mechanism's own lists, and which servers are in none of them.
 *
 * A list that waits for a server that cannot come goes all the way round. So no more servers are
 * asked for than are up, and once a list has come out short, no more than a survey has found. */
#ifndef CHASH_CORE_FLEET_REACHABLE_H
#define CHASH_CORE_FLEET_REACHABLE_H

#include "core/fleet/mechanism.h"

/* At most so many servers can be in a list; after a survey, exactly so many. */
static CHASH_INLINE uint32_t chash_reachable_count(const chash_fleet *fleet, bool with_down)
{
	return fleet->servers.count - (with_down ? fleet->unreachable_count : fleet->unavailable_count);
}

/* Sets `is_unreachable` on the servers that are in no list, unless that has been done. */
void chash_reachable_find(chash_fleet *fleet);

/* For when a server has come or gone, or has a new weight. There has been a survey. */
void chash_reachable_forget(chash_fleet *fleet);

/* As the mechanism's `list`, but for any count. It may take the survey. */
static CHASH_INLINE uint32_t chash_reachable_list(
	chash_fleet *fleet, uint32_t hash, uint32_t count, bool with_down, chash_server **out)
{
	count = CHASH_MIN(count, chash_reachable_count(fleet, with_down));
	uint32_t found =
		count > 0 ? fleet->layout.mechanism->list(fleet, hash, count, with_down, out) : 0;
	if (CHASH_UNLIKELY(found != count)) {
		chash_reachable_find(fleet);
	}
	return found;
}

#endif
