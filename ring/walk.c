/* Finds a hash's servers: by scanning while that pays, and in the sorted table after. */
#include "hash/kernels.h"
#include "ring.h"

/* Picoseconds, beside each kernel set's scan_cost. Only the ratios matter; the benchmark's
 * `sorting` section shows how well they fit a CPU. */
#define SORT_COST_OF_POINT 3200
#define COST_OF_SCAN 30000
/* For each point of a scan that has outgrown the first-level cache. */
#define COST_OF_CACHE_MISS 8
#define LIST_COST_OF_SERVER 1000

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
