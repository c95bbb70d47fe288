/* A key's list, from its mechanism. */
#include "fleet/lookup.h"

uint32_t chash_fleet_list(chash_fleet *fleet, uint32_t hash, uint32_t count, chash_server **out)
{
	count = CHASH_MIN(count, fleet->servers.count);
	return count > 0 ? fleet->layout.mechanism->list(fleet, hash, count, false, out) : 0;
}

chash_server *chash_fleet_first_of_list(chash_fleet *fleet, uint32_t hash)
{
	chash_server *first;
	return chash_fleet_list(fleet, hash, 1, &first) ? first : NULL;
}
