/* Finds the servers that are in no list: those of no weight, and those that hold no point. */
#include "core/fleet/reachable.h"
#include "core/host.h"

static void count_unavailable(chash_fleet *fleet)
{
	fleet->unreachable_count = fleet->unavailable_count = 0;
	CHASH_EACH_SERVER(&fleet->servers, server) {
		fleet->unreachable_count += server->is_unreachable;
		fleet->unavailable_count += server->is_unreachable || server->state == CHASH_DOWN;
	}
}

void chash_reachable_find(chash_fleet *fleet)
{
	uint32_t count = fleet->servers.count;
	if (fleet->knows_reachable || count == 0) {
		return;
	}
	chash_server **all = chash_alloc(count * sizeof(chash_server *));
	count = fleet->layout.mechanism->list(fleet, 0, count, CHASH_UP_OR_DOWN, all);

	CHASH_EACH_SERVER(&fleet->servers, server) {
		server->is_unreachable = true;
	}
	while (count > 0) {
		all[--count]->is_unreachable = false;
	}
	count_unavailable(fleet);
	fleet->knows_reachable = true;
	chash_free(all);
}

void chash_reachable_forget(chash_fleet *fleet)
{
	CHASH_EACH_SERVER(&fleet->servers, server) {
		server->is_unreachable = false;
	}
	count_unavailable(fleet);
	fleet->knows_reachable = false;
}
