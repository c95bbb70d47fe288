/* The names of zones, and how many servers each has. */
#include "core/fleet/zones.h"
#include "core/hash/xxh3.h"
#include "core/host.h"

/* So many names of zones may be out of use, beyond two for each slot. */
#define SPARE_NAMES 32

void chash_zones_invalidate(chash_fleet *fleet)
{
	chash_free(fleet->zones->tallies);
	fleet->zones->tallies = NULL;
}

chash_zone_tally *chash_zones_recount(chash_fleet *fleet)
{
	chash_zones *zones = fleet->zones;
	size_t count = zones->names.used + 1;
	size_t size = count * (sizeof(chash_zone_tally) + sizeof(bool));

	zones->tallies = memset(chash_realloc(zones->tallies, size), 0, size);
	zones->is_closed = (bool *) (zones->tallies + count);
	zones->unreachable_count = fleet->unreachable_count;
	zones->alive = 0;
	CHASH_EACH_SERVER(&fleet->servers, server) {
		chash_zone_tally *zone = &zones->tallies[server->zone];
		zone->members++;
		zone->reachable += !server->is_unreachable;
		if (server->state == CHASH_UP && !server->is_unreachable) {
			zones->alive += zone->up++ == 0 || !server->zone;
		}
	}
	return zones->tallies;
}

/* Drops the names that no server has any more. */
static void drop_unused_names(chash_fleet *fleet)
{
	chash_servers *names = &fleet->zones->names;
	chash_zone_tally *tallies = chash_zones_count(fleet);
	uint32_t kept = 0;

	for (uint32_t zone = 1; zone <= names->used; zone++) {
		if (tallies[zone].members > 0) {
			tallies[zone].next_round = ++kept;
		} else {
			chash_servers_remove(names, &names->slots[zone - 1]);
		}
	}
	CHASH_EACH_SERVER(&fleet->servers, server) {
		server->zone = tallies[server->zone].next_round;
	}
	chash_servers_compact(names);
}

uint32_t chash_zones_number(chash_fleet *fleet, chash_bytes zone)
{
	if (!fleet->zones) {
		fleet->zones = memset(chash_alloc(sizeof(chash_zones)), 0, sizeof(chash_zones));
	}
	chash_zones_invalidate(fleet);
	return 1 + chash_servers_intern(&fleet->zones->names, zone, chash_xxh3_digest(zone));
}

void chash_zones_set(chash_fleet *fleet, chash_server *server, chash_bytes zone)
{
	if (fleet->zones) {
		if (fleet->zones->names.count > 2 * fleet->servers.used + SPARE_NAMES) {
			drop_unused_names(fleet);
		}
		chash_zones_invalidate(fleet);
	}
	server->zone = zone.data ? chash_zones_number(fleet, zone) : 0;
}

chash_bytes chash_zones_get(const chash_fleet *fleet, const chash_server *server)
{
	return server->zone ? fleet->zones->names.slots[server->zone - 1].name : (chash_bytes){NULL, 0};
}

bool chash_zones_divert_keys(chash_fleet *fleet)
{
	const chash_zone_tally *tallies = chash_zones_count(fleet);
	CHASH_EACH_SERVER(&fleet->servers, server) {
		if (server->state == CHASH_DOWN && server->zone && tallies[server->zone].up > 0) {
			return true;
		}
	}
	return false;
}

chash_zones *chash_zones_copy(const chash_zones *zones)
{
	chash_zones *copy = chash_alloc(sizeof(chash_zones));
	*copy = (chash_zones){.names = chash_servers_copy(&zones->names)};
	return copy;
}

void chash_zones_free(chash_zones *zones)
{
	chash_servers_free(&zones->names);
	chash_free(zones->tallies);
	chash_free(zones);
}
