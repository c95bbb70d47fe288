/* Keeps a ring's points in step with its servers, and chooses between scanning and sorting. */
#include "ring.h"
#include "hash/kernels.h"
#include "hash/xxh3.h"
#include "host.h"

/* Picoseconds, beside each kernel set's scan_cost. Only the ratios matter; the benchmark's
 * `sorting` section shows how well they fit a CPU. */
#define SORT_COST_OF_POINT 3200
#define COST_OF_SCAN 30000
/* For each point of a scan that has outgrown the first-level cache. */
#define COST_OF_CACHE_MISS 8
#define LIST_COST_OF_SERVER 1000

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

/* `server` is the one that has the name, or NULL. */
static CHASH_INLINE chash_status put(chash_ring *ring, chash_server *server, chash_bytes name,
	uint64_t hash, double weight, chash_list *positions)
{
	chash_servers *servers = &ring->servers;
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

	server = server ? reweigh(ring, server) : chash_servers_append(servers, name, hash);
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
	return put(ring, chash_servers_find(&ring->servers, name, hash), name, hash, weight, positions);
}

chash_status chash_ring_add_new(chash_ring *ring, chash_bytes name, double weight)
{
	uint64_t hash = chash_xxh3_digest(name);
	return chash_servers_find(&ring->servers, name, hash)
		? CHASH_NAME_PRESENT
		: put(ring, NULL, name, hash, weight, NULL);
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

/* Scanning until it has cost as much as one sort is never worse than twice the better choice,
 * however many lookups follow. */
static CHASH_INLINE bool scans_pay(const chash_ring *ring, uint64_t more)
{
	if (ring->table.entries || ring->layout.redirect) {
		return false;
	}
	uint64_t scans = ring->scans + more;
	if (ring->sort_after >= 0) {
		return scans <= (uint64_t) ring->sort_after;
	}
	uint64_t points = ring->servers.points;
	uint64_t of_point =
		chash_kernels->scan_cost + (points > CHASH_POINTS_IN_CACHE ? COST_OF_CACHE_MISS : 0);
	uint64_t cost = ring->list_cost + scans * (COST_OF_SCAN + points * of_point);
	return scans <= UINT16_MAX && cost <= points * SORT_COST_OF_POINT;
}

void chash_ring_expect(chash_ring *ring, uint32_t lookups)
{
	if (!scans_pay(ring, lookups)) {
		chash_ring_sort(ring);
	}
}

/* As chash_ring_walk(), or CHASH_RUNS_UNSURE where the ring had better sort itself. */
static uint32_t scan(chash_ring *ring, uint32_t probe, uint32_t count, chash_server **out)
{
	chash_server *slots = ring->servers.slots;
	if (!scans_pay(ring, 1)) {
		return CHASH_RUNS_UNSURE;
	}
	if (ring->runs.count < ring->servers.used) {
		chash_runs_extend(&ring->runs, &ring->layout, &ring->servers);
	}
	ring->scans++;
	if (count == 1) {
		*out = chash_runs_nearest(&ring->runs, slots, probe, ring->scans & 1);
		if (CHASH_LIKELY(*out && (*out)->state == CHASH_UP)) {
			return 1;
		}
	}
	ring->list_cost += (uint64_t) (count + 1) * ring->servers.used * LIST_COST_OF_SERVER;
	return scans_pay(ring, 0)
		? chash_runs_walk(&ring->runs, &ring->layout, slots, probe, count, out)
		: CHASH_RUNS_UNSURE;
}

static CHASH_INLINE uint32_t walk_table(
	chash_ring *ring, uint32_t probe, uint32_t count, chash_server **out)
{
	chash_cursor cursor = chash_cursor_start(ring, chash_table_search(&ring->table, probe));
	uint32_t found = 0;

	for (chash_server *server; found < count && (server = chash_cursor_next(&cursor, ring));) {
		if (server->state == CHASH_UP && !server->seen) {
			server->seen = true;
			out[found++] = server;
		}
	}
	for (uint32_t i = 0; i < found; i++) {
		out[i]->seen = false;
	}
	return found;
}

uint32_t chash_ring_walk(chash_ring *ring, uint32_t hash, uint32_t count, chash_server **out)
{
	if (CHASH_LIKELY(ring->direct)) {
		return walk_table(ring, chash_ring_probe(ring, hash), count, out);
	}
	if (ring->servers.count == 0) {
		return 0;
	}
	if (ring->layout.folds) {
		hash %= ring->servers.count;
	}
	uint32_t found = scan(ring, chash_ring_probe(ring, hash), count, out);
	if (found != CHASH_RUNS_UNSURE) {
		return found;
	}
	chash_ring_sort(ring);
	if (ring->layout.redirect) {
		hash = ring->layout.redirect(ring, hash);
	}
	return walk_table(ring, chash_ring_probe(ring, hash), count, out);
}
