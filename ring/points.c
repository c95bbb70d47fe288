/* Keeps a ring's points in step with its servers. */
#include "ring/points.h"
#include "host.h"
#include "ring/sort.h"

chash_ring *chash_ring_of(chash_fleet *fleet)
{
	if (!fleet->state) {
		chash_ring *ring = chash_alloc(sizeof(chash_ring));
		*ring = (chash_ring){
			.flip = chash_layout_flip(&fleet->layout),
			.step = chash_search_skips_equal(fleet->layout.search),
		};
		fleet->state = ring;
	}
	return fleet->state;
}

void chash_ring_release(void *state)
{
	chash_ring *ring = state;
	chash_table_free(&ring->table);
	chash_runs_free(&ring->runs);
	*ring = (chash_ring){.flip = ring->flip, .step = ring->step};
}

void *chash_ring_copy(const void *state)
{
	const chash_ring *ring = state;
	chash_ring *copy = chash_alloc(sizeof(chash_ring));
	*copy = *ring;
	copy->table = chash_table_copy(&ring->table);
	copy->runs = (chash_runs){.first_slot = ring->runs.first_slot};
	return copy;
}

static chash_order order_of(const chash_fleet *fleet)
{
	return (chash_order){fleet->servers.slots, fleet->layout.precedes};
}

chash_ring *chash_ring_sort(chash_fleet *fleet)
{
	chash_ring *ring = chash_ring_of(fleet);
	if (!ring->table.entries || ring->runs.first_slot < fleet->servers.used) {
		chash_order order = order_of(fleet);
		if (ring->runs.first_slot + ring->runs.count < fleet->servers.used) {
			chash_runs_extend(&ring->runs, &fleet->layout, &fleet->servers);
		}
		chash_table sorted = chash_table_sort(&ring->runs, &order);
		if (ring->table.entries) {
			chash_table_merge(&ring->table, &sorted, &order);
			chash_table_free(&sorted);
		} else {
			ring->table = sorted;
		}
		chash_runs_free(&ring->runs);
		ring->runs.first_slot = fleet->servers.used;
	}
	ring->needs_only_search = !fleet->layout.redirect;
	return ring;
}

void chash_ring_update(chash_fleet *fleet, bool is_new)
{
	chash_ring *ring = fleet->state;
	ring->needs_only_search = false;
	if (!is_new || fleet->layout.uses_census) {
		chash_ring_release(ring);
	}
}

/* Drops what gone servers have left behind. */
static void compact(chash_fleet *fleet, chash_ring *ring)
{
	chash_servers *servers = &fleet->servers;
	if (!ring->table.entries) {
		chash_ring_release(ring);
		chash_servers_compact(servers);
		return;
	}

	uint32_t *new_slots = chash_alloc(servers->used * sizeof(uint32_t));
	uint32_t kept = 0;
	for (uint32_t slot = 0; slot < ring->runs.first_slot; slot++) {
		new_slots[slot] = servers->slots[slot].state == CHASH_GONE ? UINT32_MAX : kept++;
	}
	chash_table_renumber(&ring->table, new_slots);
	chash_servers_compact(servers);
	chash_runs_free(&ring->runs);
	ring->runs.first_slot = kept;
	ring->stale = 0;
	chash_free(new_slots);
	chash_table_trim(&ring->table);
}

/* From here on the table is the only record of the ring's history, and is never dropped. */
static void clear_positions(chash_fleet *fleet, const chash_server *server)
{
	uint32_t slot = (uint32_t) (server - fleet->servers.slots);
	chash_ring *ring = chash_ring_sort(fleet);

	/* Sorted, so that a position that the server has many times over is cleared only once. */
	chash_list *points = chash_runs_make_one(&fleet->layout, server);
	chash_runs run = {points->items, (uint32_t[]){0, points->count}, slot, 1};
	chash_table own = chash_table_sort(&run, NULL);

	for (uint32_t i = 0; i < own.count; i++) {
		if (own.entries[i] != own.entries[i + 1]) {
			ring->stale += chash_table_clear(&ring->table, CHASH_POSITION(own.entries[i]), slot);
		}
	}
	chash_table_free(&own);
	chash_free(points);
}

void chash_ring_remove(chash_fleet *fleet, chash_server *server)
{
	chash_servers *servers = &fleet->servers;
	chash_ring *ring = chash_ring_of(fleet);

	if (fleet->layout.is_exclusive) {
		clear_positions(fleet, server);
	} else if (fleet->layout.uses_census) {
		chash_ring_release(ring);
	} else {
		ring->stale += server->points;
	}
	chash_servers_remove(servers, server);

	/* Lookups skip the points of a gone server, so compaction can wait until it is amortized. */
	if (ring->stale > servers->points / 8 || chash_servers_are_sparse(servers)) {
		compact(fleet, ring);
	}
}

chash_list *chash_ring_cleared(chash_fleet *fleet, const chash_server *server)
{
	uint32_t slot = (uint32_t) (server - fleet->servers.slots);
	if (!fleet->layout.is_exclusive
		|| (slot >= chash_ring_of(fleet)->runs.first_slot && !server->cleared)) {
		return NULL;
	}
	const chash_ring *ring = chash_ring_sort(fleet);

	chash_order order = order_of(fleet);
	chash_list *list = chash_runs_make_one(&fleet->layout, server);
	list->count = 0;
	for (uint32_t i = 0; i < server->points; i++) {
		if (!chash_table_holds(&ring->table, CHASH_ENTRY(list->items[i], slot), &order)) {
			list->items[list->count++] = i;
		}
	}
	if (list->count == 0) {
		chash_free(list);
		return NULL;
	}
	return list;
}
