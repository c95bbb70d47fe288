/* The names of zones, and lists that are spread over them.
 *
 * The rule for zones is equivalent to a sort. Each server that is up has a round: 0 if it leads its
 * zone, and else one more than the number of those before it in its zone that are up. Within a
 * round, the mechanism's order holds. */
#include "core/fleet/zones.h"
#include "core/fleet/reachable.h"
#include "core/hash/xxh3.h"
#include "core/host.h"

#define ON_STACK 32

typedef struct tally {
	uint32_t members;
	uint32_t up; /* and not known to be unreachable */
	uint32_t next_round; /* scratch for a list; 0 between calls */
} tally;

struct chash_zones {
	chash_servers names; /* zone n is in slot n - 1 */
	tally *tallies; /* by a zone's number; NULL if they are out of date */
	/* How many zones have a server that is up. A server with none is a zone of its own. */
	uint32_t alive;
	uint32_t unreachable_count; /* the fleet's, when they were counted */
};

void chash_zones_invalidate(chash_fleet *fleet)
{
	chash_free(fleet->zones->tallies);
	fleet->zones->tallies = NULL;
}

static tally *count_zones(chash_fleet *fleet)
{
	chash_zones *zones = fleet->zones;
	if (CHASH_LIKELY(zones->tallies && zones->unreachable_count == fleet->unreachable_count)) {
		return zones->tallies;
	}
	size_t size = (zones->names.used + 1) * sizeof(tally);
	zones->tallies = memset(chash_realloc(zones->tallies, size), 0, size);
	zones->unreachable_count = fleet->unreachable_count;
	zones->alive = 0;
	CHASH_EACH_SERVER(&fleet->servers, server) {
		tally *zone = &zones->tallies[server->zone];
		zone->members++;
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
	tally *tallies = count_zones(fleet);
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

void chash_zones_set(chash_fleet *fleet, chash_server *server, chash_bytes zone)
{
	if (!fleet->zones && !zone.data) {
		return;
	}
	if (!fleet->zones) {
		fleet->zones = memset(chash_alloc(sizeof(chash_zones)), 0, sizeof(chash_zones));
	}
	chash_servers *names = &fleet->zones->names;
	if (names->count > 2 * fleet->servers.used + ON_STACK) {
		drop_unused_names(fleet);
	}
	chash_zones_invalidate(fleet);
	server->zone = zone.data ? 1 + chash_servers_intern(names, zone, chash_xxh3_digest(zone)) : 0;
}

chash_bytes chash_zones_get(const chash_fleet *fleet, const chash_server *server)
{
	return server->zone ? fleet->zones->names.slots[server->zone - 1].name : (chash_bytes){NULL, 0};
}

/* Writes the round and the index of each server that is up, and returns how many there are. */
static uint32_t assign_rounds(tally *tallies, chash_server *const *servers, uint32_t length,
	chash_entry *rounds, uint32_t *zones_met)
{
	uint32_t count = 0;
	for (uint32_t i = 0; i < length; i++) {
		bool is_up = servers[i]->state == CHASH_UP;
		tally alone = {.up = is_up};
		tally *zone = servers[i]->zone ? &tallies[servers[i]->zone] : &alone;

		*zones_met += zone->next_round == 0 && zone->up > 0;
		if (is_up) {
			rounds[count++] = CHASH_ENTRY(zone->next_round, i);
		}
		zone->next_round = CHASH_MAX(zone->next_round, 1) + is_up;
	}
	return count;
}

/* Reorders the start of the mechanism's list by zones. Returns how many it has written, or 0 if a
 * server further on could still come before one of them. */
static uint32_t spread(chash_fleet *fleet, chash_server *const *servers, uint32_t length,
	chash_entry *rounds, uint32_t count, chash_server **out)
{
	tally *tallies = count_zones(fleet);
	uint32_t zones_met = 0;
	uint32_t up = assign_rounds(tallies, servers, length, rounds, &zones_met);

	/* The earliest round that a server further on can have. */
	uint32_t earliest = zones_met < fleet->zones->alive ? 0 : UINT32_MAX;
	for (uint32_t i = 0; i < length; i++) {
		tally *zone = &tallies[servers[i]->zone];
		if (zone->next_round > 0 && zone->next_round <= zone->up) {
			earliest = CHASH_MIN(earliest, zone->next_round);
		}
		zone->next_round = 0;
	}
	chash_order_sort(NULL, rounds, up);
	if (up < count || CHASH_POSITION(rounds[count - 1]) > earliest) {
		return 0;
	}
	for (uint32_t i = 0; i < count; i++) {
		out[i] = servers[CHASH_SLOT(rounds[i])];
	}
	return count;
}

uint32_t chash_zones_replicas(chash_fleet *fleet, uint32_t hash, uint32_t count, chash_server **out)
{
	chash_server *few_servers[ON_STACK];
	chash_entry few_rounds[ON_STACK];
	uint32_t found = 0;

	/* The loop ends: a list that comes out short finds the reachable servers, and the counts are
	 * then exact.
	 */
	for (uint32_t length = count; !found && count > 0 && chash_reachable_count(fleet, false) > 0;) {
		length = (uint32_t) CHASH_MIN(2 * (uint64_t) length, fleet->servers.count);
		chash_server **servers =
			length <= ON_STACK ? few_servers : chash_alloc(length * sizeof(chash_server *));
		chash_entry *rounds =
			length <= ON_STACK ? few_rounds : chash_alloc(length * sizeof(chash_entry));
		uint32_t listed = chash_reachable_list(fleet, hash, length, true, servers);

		count = CHASH_MIN(count, chash_reachable_count(fleet, false));
		found = count > 0 ? spread(fleet, servers, listed, rounds, count, out) : 0;
		if (length > ON_STACK) {
			chash_free(servers);
			chash_free(rounds);
		}
	}
	return found;
}

bool chash_zones_divert_keys(chash_fleet *fleet)
{
	const tally *tallies = count_zones(fleet);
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
