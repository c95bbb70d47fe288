/* A key's list, spread over zones if there are any. */
#include "core/fleet/lookup.h"
#include "core/fleet/survey.h"
#include "core/fleet/zones.h"

uint32_t chash_fleet_list(chash_fleet *fleet, uint32_t hash, uint32_t count, chash_server **out)
{
	return fleet->zones ? chash_zones_list(fleet, hash, count, out)
						: chash_survey_list(fleet, hash, count, false, out);
}

chash_server *chash_fleet_first_of_list(chash_fleet *fleet, uint32_t hash)
{
	chash_server *first;
	return chash_fleet_list(fleet, hash, 1, &first) ? first : NULL;
}
