/* Spreads a list over zones.
 *
 * The rule for zones is equivalent to a sort. Each server that is up has a round: 0 if it leads its
 * zone, and else one more than the number of those before it in its zone that are up. Within a
 * round, the mechanism's order holds.
 *
 * The start of the mechanism's list usually settles the result. If not, a zone is closed once none
 * of its further servers could get into the result, and only the open zones are searched on. */
#include "core/fleet/zone_lists.h"
#include "core/fleet/reachable.h"
#include "core/fleet/zones.h"
#include "core/host.h"

#define ON_STACK 32
#define NO_ROUND UINT32_MAX

/* The servers found so far, in the mechanism's order. */
typedef struct candidates {
	chash_server **servers;
	chash_entry *rounds; /* the round and the index of each that is up */
	uint32_t length;
	uint32_t up;
	uint32_t room;
	chash_server *few_servers[ON_STACK];
	chash_entry few_rounds[ON_STACK];
} candidates;

/* What the open zones have. */
typedef struct open_zones {
	uint32_t reachable;
	uint32_t found; /* among the candidates */
	chash_zone_tally *last;
} open_zones;

static void release(candidates *found)
{
	if (found->room > ON_STACK) {
		chash_free(found->rounds);
	}
}

static void make_room(candidates *found, uint32_t room)
{
	if (CHASH_UNLIKELY(room > found->room)) {
		chash_entry *block = chash_alloc(room * (sizeof(chash_entry) + sizeof(chash_server *)));
		found->servers =
			memcpy(block + room, found->servers, found->length * sizeof(chash_server *));
		release(found);
		found->rounds = block;
		found->room = room;
	}
}

/* Sorts the candidates by round, and returns the earliest round that any other server can have. */
static uint32_t assign_rounds(const chash_zones *zones, candidates *found)
{
	uint32_t zones_met = 0;
	found->up = 0;
	for (uint32_t i = 0; i < found->length; i++) {
		const chash_server *server = found->servers[i];
		bool is_up = server->state == CHASH_UP;
		chash_zone_tally alone = {.up = is_up};
		chash_zone_tally *zone = server->zone ? &zones->tallies[server->zone] : &alone;

		zones_met += zone->next_round == 0 && zone->up > 0;
		if (is_up) {
			found->rounds[found->up++] = CHASH_ENTRY(zone->next_round, i);
		}
		zone->next_round = CHASH_MAX(zone->next_round, 1) + is_up;
	}
	chash_order_sort(NULL, found->rounds, found->up);

	uint32_t earliest = zones_met < zones->alive ? 0 : NO_ROUND;
	for (uint32_t i = 0; i < found->length && earliest > 0; i++) {
		const chash_zone_tally *zone = &zones->tallies[found->servers[i]->zone];
		if (zone->next_round > 0 && zone->next_round <= zone->up) {
			earliest = CHASH_MIN(earliest, zone->next_round);
		}
	}
	return earliest;
}

/* Leaves open the zones with a further server that is up, and would come before this round. */
static open_zones close_zones(chash_zones *zones, const candidates *found, uint32_t last_round)
{
	open_zones open = {0};
	uint32_t up_without_zone = 0;

	for (uint32_t i = 0; i < found->up; i++) {
		up_without_zone += !found->servers[CHASH_SLOT(found->rounds[i])]->zone;
	}
	for (uint32_t number = 0; number <= zones->names.used; number++) {
		chash_zone_tally *zone = &zones->tallies[number];
		uint32_t up_found = number ? CHASH_MAX(zone->next_round, 1) - 1 : up_without_zone;
		zones->is_closed[number] = up_found >= zone->up || zone->next_round >= last_round;
		if (!zones->is_closed[number]) {
			open.reachable += zone->reachable;
			open.last = zone;
		}
	}
	for (uint32_t i = 0; i < found->length; i++) {
		open.found += !zones->is_closed[found->servers[i]->zone];
	}
	return open;
}

/* Adds up to `more` candidates from the open zones. If there are fewer than the tallies say, that
 * finds the unreachable servers, and the tallies are exact from then on. */
static void search_on(
	chash_fleet *fleet, uint32_t hash, candidates *found, open_zones open, uint64_t more)
{
	uint32_t wanted = (uint32_t) CHASH_MIN(open.found + more, open.reachable);
	make_room(found, found->length + wanted);
	chash_server **end = found->servers + found->length;

	/* One server alone has no order to find, and the search for it would be the longest. */
	if (open.reachable == 1 && open.last->lone) {
		*end = open.last->lone;
		found->length++;
		return;
	}
	chash_filter filter = {true, fleet->zones->is_closed};
	uint32_t added = chash_reachable_list(fleet, hash, wanted, filter, end) - open.found;
	memmove(end, end + open.found, added * sizeof(chash_server *));
	found->length += added;
	if (open.reachable == 1 && added == 1) {
		open.last->lone = *end;
	}
}

uint32_t chash_zone_list(chash_fleet *fleet, uint32_t hash, uint32_t count, chash_server **out)
{
	candidates found;
	found.servers = found.few_servers;
	found.rounds = found.few_rounds;
	found.length = 0;
	found.room = ON_STACK;

	uint32_t first = (uint32_t) CHASH_MIN(2 * (uint64_t) count, fleet->servers.count);
	make_room(&found, first);
	found.length = chash_reachable_list(fleet, hash, first, CHASH_UP_OR_DOWN, found.servers);

	for (uint64_t growth = 1; (count = CHASH_MIN(count, chash_reachable_count(fleet, false)));
		 growth *= 2) {
		chash_zone_tally *tallies = chash_zones_count(fleet);
		uint32_t earliest = assign_rounds(fleet->zones, &found);
		uint32_t settled = 0;
		while (settled < CHASH_MIN(count, found.up)
			&& CHASH_POSITION(found.rounds[settled]) <= earliest) {
			out[settled] = found.servers[CHASH_SLOT(found.rounds[settled])];
			settled++;
		}
		open_zones open = {0};
		if (settled < count) {
			open = close_zones(fleet->zones, &found,
				found.up < count ? NO_ROUND : CHASH_POSITION(found.rounds[count - 1]));
		}
		for (uint32_t i = 0; i < found.length; i++) {
			tallies[found.servers[i]->zone].next_round = 0;
		}
		if (!open.last) {
			break;
		}
		search_on(fleet, hash, &found, open, (count - settled) * growth);
	}
	release(&found);
	return count;
}
