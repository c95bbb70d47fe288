/* Lists that are spread over zones. */
#ifndef CHASH_CORE_FLEET_ZONE_LISTS_H
#define CHASH_CORE_FLEET_ZONE_LISTS_H

#include "core/fleet/mechanism.h"

/* As chash_fleet_replicas(), for a fleet that has zones. */
uint32_t chash_zone_list(chash_fleet *fleet, uint32_t hash, uint32_t count, chash_server **out);

#endif
