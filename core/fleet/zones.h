/* Zones: named groups of servers that fail together, over which a list is spread. */
#ifndef CHASH_CORE_FLEET_ZONES_H
#define CHASH_CORE_FLEET_ZONES_H

#include "core/fleet/mechanism.h"

typedef struct chash_zone_tally {
	uint32_t members;
	uint32_t reachable; /* not known to be unreachable */
	uint32_t up; /* of those */
	uint32_t next_round; /* scratch for a list; 0 between calls */
	chash_server *lone; /* its only reachable server, once that has been in a list; else NULL */
} chash_zone_tally;

typedef struct chash_zones {
	chash_servers names; /* zone n is in slot n - 1 */
	/* By a zone's number; NULL if they are out of date. Number 0 has the servers with no zone. */
	chash_zone_tally *tallies;
	bool *is_closed; /* scratch for a list, in the same block */
	/* How many zones have a server that is up. A server with none is a zone of its own. */
	uint32_t alive;
	uint32_t unreachable_count; /* the fleet's, when they were counted */
} chash_zones;

/* The zone is retained as a name is. One with no data clears it. */
void chash_zones_set(chash_fleet *fleet, chash_server *server, chash_bytes zone);

/* The number for a server's `zone`, for a caller that sets many at once. It is valid until
 * chash_zones_set() is called. */
uint32_t chash_zones_number(chash_fleet *fleet, chash_bytes zone);

/* With no data if the server has none. */
chash_bytes chash_zones_get(const chash_fleet *fleet, const chash_server *server);

/* These need a fleet that has zones. */

/* After any change to the servers, their marks too. */
void chash_zones_invalidate(chash_fleet *fleet);

chash_zone_tally *chash_zones_recount(chash_fleet *fleet);

static CHASH_INLINE chash_zone_tally *chash_zones_count(chash_fleet *fleet)
{
	const chash_zones *zones = fleet->zones;
	return CHASH_LIKELY(zones->tallies && zones->unreachable_count == fleet->unreachable_count)
		? zones->tallies
		: chash_zones_recount(fleet);
}

/* Whether a server that is down shares its zone, so that its keys may not go to the next server. */
bool chash_zones_divert_keys(chash_fleet *fleet);

chash_zones *chash_zones_copy(const chash_zones *zones);
void chash_zones_free(chash_zones *zones);

#endif
