/* Picks servers under a bound on their loads. */
#include "core/fleet/bounded.h"
#include "core/fleet/lookup.h"
#include "core/fleet/reachable.h"
#include "core/host.h"

/* Keeps a rounding error from admitting one key too many: 1.1 * 100 / 10 is just above 11. */
#define JUST_BELOW_ONE (1 - 1e-12)

static bool is_available(const chash_server *server)
{
	return server->state == CHASH_UP && !server->is_unreachable;
}

bool chash_bound_init(chash_bound *bound, chash_fleet *fleet)
{
	chash_fleet_offer_once(fleet);
	chash_reachable_find(fleet);
	uint32_t count = chash_reachable_count(fleet, false);
	if (count == 0) {
		return false;
	}
	size_t size = fleet->servers.used * sizeof(double);
	*bound = (chash_bound){
		.fleet = fleet,
		.loads = memset(chash_alloc(size), 0, size),
		.list = chash_alloc(count * sizeof(chash_server *)),
	};
	CHASH_EACH_SERVER(&fleet->servers, server) {
		bound->total_weight +=
			is_available(server) ? chash_layout_effective_weight(&fleet->layout, server) : 0;
	}
	return true;
}

double chash_bound_total_load(const chash_bound *bound)
{
	const chash_servers *servers = &bound->fleet->servers;
	double total = 0;

	for (uint32_t slot = 0; slot < servers->used; slot++) {
		total += is_available(&servers->slots[slot]) ? bound->loads[slot] : 0;
	}
	return total;
}

static bool has_room(const chash_bound *bound, const chash_server *server)
{
	double weight = chash_layout_effective_weight(&bound->fleet->layout, server);
	return bound->loads[server - bound->fleet->servers.slots]
		< bound->total_room * weight / bound->total_weight * JUST_BELOW_ONE;
}

chash_server *chash_bound_pick(chash_bound *bound, uint32_t hash)
{
	uint32_t all = chash_reachable_count(bound->fleet, false);
	chash_server *server = chash_fleet_owner(bound->fleet, hash);

	for (uint32_t at = 1, listed = 1; at < all && !has_room(bound, server); at++) {
		if (at == listed) {
			listed =
				chash_fleet_replicas(bound->fleet, hash, CHASH_MIN(4 * listed, all), bound->list);
		}
		server = bound->list[at];
	}
	return server;
}

void chash_bound_free(chash_bound *bound)
{
	chash_free(bound->loads);
	chash_free(bound->list);
}
