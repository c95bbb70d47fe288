/* The mechanism's own lists, and which servers are in none of them.
 *
 * A list that waits for a server that cannot come goes all the way round. So no more servers are
 * asked for than are up, and once a list has come out short, no more than a survey has found. */
#ifndef CHASH_CORE_FLEET_SURVEY_H
#define CHASH_CORE_FLEET_SURVEY_H

#include "core/fleet/mechanism.h"

/* At most so many servers can be in a list; after a survey, exactly so many. */
static CHASH_INLINE uint32_t chash_survey_count(const chash_fleet *fleet, bool with_down)
{
	return fleet->servers.count - (with_down ? fleet->unplaced : fleet->withheld);
}

/* Sets `is_unplaced` on the servers that are in no list, unless that has been done. */
void chash_survey_take(chash_fleet *fleet);

/* For when a server has come or gone, or has a new weight. There has been a survey. */
void chash_survey_forget(chash_fleet *fleet);

/* As the mechanism's `list`, but for any count. It may take the survey. */
static CHASH_INLINE uint32_t chash_survey_list(
	chash_fleet *fleet, uint32_t hash, uint32_t count, bool with_down, chash_server **out)
{
	count = CHASH_MIN(count, chash_survey_count(fleet, with_down));
	uint32_t found =
		count > 0 ? fleet->layout.mechanism->list(fleet, hash, count, with_down, out) : 0;
	if (!CHASH_LIKELY(found == count)) {
		chash_survey_take(fleet);
	}
	return found;
}

#endif
