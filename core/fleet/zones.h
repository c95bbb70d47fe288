/* Zones: named groups of servers that fail together, over which a list is spread. */
#ifndef CHASH_CORE_FLEET_ZONES_H
#define CHASH_CORE_FLEET_ZONES_H

#include "core/fleet/mechanism.h"

typedef struct chash_zones chash_zones;

/* The zone is retained as a name is. One with no data clears it. */
void chash_zones_set(chash_fleet *fleet, chash_server *server, chash_bytes zone);

/* With no data if the server has none. */
chash_bytes chash_zones_get(const chash_fleet *fleet, const chash_server *server);

/* These need a fleet that has zones. */

/* After any change to the servers, their marks too. */
void chash_zones_invalidate(chash_fleet *fleet);

/* As chash_fleet_replicas(). */
uint32_t chash_zones_replicas(
	chash_fleet *fleet, uint32_t hash, uint32_t count, chash_server **out);

/* Whether a server that is down shares its zone, so that its keys may not go to the next server. */
bool chash_zones_divert_keys(chash_fleet *fleet);

chash_zones *chash_zones_copy(const chash_zones *zones);
void chash_zones_free(chash_zones *zones);

#endif
