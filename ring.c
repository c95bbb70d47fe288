/* Keeps a ring's points in step with its servers. */
#include "ring.h"
#include "hash/xxh3.h"
#include "host.h"

/* Slots of gone servers that are never worth compacting for. */
#define SPARE_SLOTS 16

void chash_ring_init(chash_ring *ring, const chash_layout *layout, int64_t sort_after)
{
	const chash_hasher *hasher = &layout->hasher;
	bool whole_keys = hasher->algorithm && hasher->md5_rounds == 0 && !layout->tag.enabled;

	ring->direct = false;
	ring->flip = chash_layout_flip(layout);
	ring->step = layout->search & 1;
	ring->hash = whole_keys ? hasher->algorithm->hash : NULL;
	ring->table = (chash_table){0};
	ring->servers = (chash_servers){0};
	ring->layout = *layout;
	ring->runs = (chash_runs){0};
	ring->stale = 0;
	ring->scans = 0;
	ring->list_cost = 0;
	ring->sort_after = sort_after;
}

static void drop_points(chash_ring *ring)
{
	if (ring->runs.starts || ring->table.entries) {
		chash_table_free(&ring->table);
		chash_runs_free(&ring->runs);
	}
	ring->direct = false;
	ring->stale = 0;
	ring->scans = 0;
	ring->list_cost = 0;
}

void chash_ring_free(chash_ring *ring)
{
	drop_points(ring);
	chash_servers_free(&ring->servers);
}

void chash_ring_copy(chash_ring *copy, const chash_ring *ring)
{
	chash_ring whole = *ring;
	whole.table = chash_table_copy(&ring->table);
	whole.servers = chash_servers_copy(&ring->servers);
	whole.runs = (chash_runs){.first_slot = ring->runs.first_slot};
	*copy = whole;
}

chash_server *chash_ring_find(const chash_ring *ring, chash_bytes name)
{
	return chash_servers_find(&ring->servers, name, chash_xxh3_digest(name));
}

static chash_order order_of(const chash_ring *ring)
{
	return (chash_order){ring->servers.slots, ring->layout.precedes};
}

void chash_ring_sort(chash_ring *ring)
{
	if (!ring->table.entries || ring->runs.first_slot < ring->servers.used) {
		chash_order order = order_of(ring);
		if (ring->runs.first_slot + ring->runs.count < ring->servers.used) {
			chash_runs_extend(&ring->runs, &ring->layout, &ring->servers);
		}
		chash_table sorted = chash_table_sort(&ring->runs, &order);
		if (ring->table.entries) {
			chash_table_merge(&ring->table, &sorted, &order);
			chash_table_free(&sorted);
		} else {
			ring->table = sorted;
		}
		chash_runs_free(&ring->runs);
		ring->runs.first_slot = ring->servers.used;
	}
	ring->direct = !ring->layout.folds && !ring->layout.redirect;
}

chash_status chash_ring_check_size(uint64_t servers, uint64_t points)
{
	if (servers > CHASH_MAX_SERVERS) {
		return CHASH_TOO_MANY_SERVERS;
	}
	return points > CHASH_MAX_POINTS ? CHASH_TOO_MANY_POINTS : CHASH_OK;
}

/* Takes a server's slot for a new weight, and returns the slot to use. */
static chash_server *reweigh(chash_ring *ring, chash_server *server)
{
	if (!ring->layout.exclusive) {
		drop_points(ring);
		ring->servers.points -= server->points;
		chash_free(server->positions);
		return server;
	}
	chash_server old = *server;
	chash_name_retain(old.name.data);
	chash_ring_remove(ring, server);
	server = chash_servers_append(&ring->servers, old.name, old.name_hash);
	server->state = old.state;
	chash_name_release(old.name.data);
	return server;
}

/* `*named` is the server that has the name, or NULL, both before and after. */
static CHASH_INLINE chash_status put(chash_ring *ring, chash_server **named, chash_bytes name,
	uint64_t hash, double weight, chash_list *positions)
{
	chash_servers *servers = &ring->servers;
	chash_server *server = *named;
	uint32_t points = 0;

	chash_status status = chash_layout_admit(&ring->layout, name, weight, &points);
	if (status == CHASH_OK) {
		status = chash_ring_check_size(
			servers->count + !server, servers->points + points - (server ? server->points : 0));
	}
	if (status != CHASH_OK || (server && server->weight == weight)) {
		chash_free(positions);
		return status;
	}

	*named = server = server ? reweigh(ring, server) : chash_servers_append(servers, name, hash);
	server->weight = weight == 0 ? 0 : weight; /* not -0.0 */
	server->points = points;
	server->positions = positions;
	servers->points += points;
	ring->direct = false;
	if (ring->layout.pooled) {
		drop_points(ring);
	}
	return CHASH_OK;
}

chash_status chash_ring_add(
	chash_ring *ring, chash_bytes name, double weight, chash_list *positions)
{
	uint64_t hash = chash_xxh3_digest(name);
	chash_server *server = chash_servers_find(&ring->servers, name, hash);
	return put(ring, &server, name, hash, weight, positions);
}

chash_status chash_ring_add_new(
	chash_ring *ring, chash_bytes name, double weight, chash_server **added)
{
	uint64_t hash = chash_xxh3_digest(name);
	*added = chash_servers_find(&ring->servers, name, hash);
	return *added ? CHASH_NAME_PRESENT : put(ring, added, name, hash, weight, NULL);
}

/* Drops what gone servers have left behind. */
static void compact(chash_ring *ring)
{
	chash_servers *servers = &ring->servers;
	if (!ring->table.entries) {
		drop_points(ring);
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
static void clear_positions(chash_ring *ring, const chash_server *server)
{
	uint32_t slot = (uint32_t) (server - ring->servers.slots);
	chash_ring_sort(ring);

	/* Sorted, so that a position that the server has many times over is cleared only once. */
	chash_list *points = chash_runs_make_one(&ring->layout, server);
	chash_runs run = {points->items, (uint32_t[]){0, points->count}, slot, 1};
	chash_order order = order_of(ring);
	chash_table own = chash_table_sort(&run, &order);

	for (uint32_t i = 0; i < own.count; i++) {
		if (own.entries[i] != own.entries[i + 1]) {
			ring->stale += chash_table_clear(&ring->table, CHASH_POSITION(own.entries[i]), slot);
		}
	}
	chash_table_free(&own);
	chash_free(points);
}

void chash_ring_remove(chash_ring *ring, chash_server *server)
{
	chash_servers *servers = &ring->servers;

	if (ring->layout.exclusive) {
		clear_positions(ring, server);
	} else if (ring->layout.pooled) {
		drop_points(ring);
	} else {
		ring->stale += server->points;
	}
	chash_servers_remove(servers, server);

	/* Lookups skip the points of a gone server, so compaction can wait until it is amortized. */
	if (ring->stale > servers->points / 8 || servers->used > 2 * servers->count + SPARE_SLOTS) {
		compact(ring);
	}
}

chash_list *chash_ring_cleared(chash_ring *ring, const chash_server *server)
{
	uint32_t slot = (uint32_t) (server - ring->servers.slots);
	if (!ring->layout.exclusive || (slot >= ring->runs.first_slot && !server->cleared)) {
		return NULL;
	}
	chash_ring_sort(ring);

	chash_order order = order_of(ring);
	chash_list *list = chash_runs_make_one(&ring->layout, server);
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
