/* A key's list, spread over zones if there are any. */
#include "core/fleet/lookup.h"
#include "core/fleet/reachable.h"
#include "core/fleet/zone_lists.h"

uint32_t chash_fleet_replicas(chash_fleet *fleet, uint32_t hash, uint32_t count, chash_server **out)
{
	chash_fleet_offer_once(fleet);
	return fleet->zones ? chash_zone_list(fleet, hash, count, out)
						: chash_reachable_list(fleet, hash, count, CHASH_ONLY_UP, out);
}

chash_server *chash_fleet_first_replica(chash_fleet *fleet, uint32_t hash)
{
	chash_server *first;
	return chash_fleet_replicas(fleet, hash, 1, &first) ? first : NULL;
}
