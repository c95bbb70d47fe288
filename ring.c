/* The ring's main file: how a hash finds its servers. A new ring scans its unsorted points, and a
 * ring that has had enough lookups searches a sorted table. The parts are in core/ring/. */
#include "core/ring/ring.h"
#include "core/ring/arcs.h"
#include "core/hash/kernels.h"
#include "core/ring/cursor.h"
#include "core/ring/pack.h"
#include "core/ring/shortcut.h"

/* Picoseconds, beside each kernel set's scan_cost. Only the ratios matter; the benchmark's
 * `sorting` section shows how well they fit a CPU. */
#define SORT_COST_PER_POINT 3200
#define COST_OF_SCAN 30000
/* For each point of a scan that has outgrown the first-level cache. */
#define COST_OF_CACHE_MISS 8
#define LIST_COST_PER_SERVER 1000

/* Scanning until it has cost as much as one sort is never worse than twice the better choice,
 * however many lookups follow. */
static CHASH_INLINE bool is_scanning_cheaper(const chash_fleet *fleet, uint64_t more)
{
	const chash_ring *ring = fleet->state;
	if (ring->table.entries || ring->removals.positions.count > 0 || fleet->layout.ring.redirect) {
		return false;
	}
	uint64_t scans = ring->scans + more;
	if (fleet->layout.ring.sort_after >= 0) {
		return scans <= (uint64_t) fleet->layout.ring.sort_after;
	}
	uint64_t points = fleet->servers.points;
	uint64_t of_point =
		chash_kernels->scan_cost + (points > CHASH_POINTS_IN_CACHE ? COST_OF_CACHE_MISS : 0);
	uint64_t cost = ring->list_cost + scans * (COST_OF_SCAN + points * of_point);
	return scans <= UINT16_MAX && cost <= points * SORT_COST_PER_POINT;
}

/* Sorts at once if so many lookups would make the ring sort anyway. */
static void expect(chash_fleet *fleet, uint32_t lookups)
{
	chash_ring_of(fleet);
	if (!is_scanning_cheaper(fleet, lookups)) {
		chash_ring_sort(fleet);
	}
}

/* Where the upward search for a hash starts, among stored positions. */
static CHASH_INLINE uint32_t probe_of(const chash_ring *ring, uint32_t hash)
{
	return (hash ^ ring->flip) + ring->step;
}

/* As list(), or CHASH_NEEDS_SORTED_RING where the ring had better sort itself. */
static uint32_t scan(
	chash_fleet *fleet, uint32_t hash, uint32_t count, chash_filter filter, chash_server **out)
{
	chash_ring *ring = chash_ring_of(fleet);
	chash_server *slots = fleet->servers.slots;
	uint32_t probe = probe_of(ring, hash);

	if (!is_scanning_cheaper(fleet, 1)) {
		return CHASH_NEEDS_SORTED_RING;
	}
	if (ring->unsorted.count < fleet->servers.used) {
		chash_unsorted_extend(&ring->unsorted, &fleet->layout, &fleet->servers);
	}
	ring->scans++;
	if (count == 1) {
		*out = chash_unsorted_nearest(&ring->unsorted, slots, probe, ring->scans & 1);
		if (CHASH_LIKELY(*out && chash_server_passes(*out, filter))) {
			return 1;
		}
	}
	ring->list_cost += (uint64_t) (count + 1) * fleet->servers.used * LIST_COST_PER_SERVER;
	return is_scanning_cheaper(fleet, 0)
		? chash_unsorted_walk(&ring->unsorted, &fleet->layout, slots, probe, count, filter, out)
		: CHASH_NEEDS_SORTED_RING;
}

static CHASH_INLINE uint32_t walk_table(
	chash_fleet *fleet, uint32_t hash, uint32_t count, chash_filter filter, chash_server **out)
{
	chash_cursor cursor = chash_cursor_start(fleet, probe_of(fleet->state, hash));
	uint32_t found = 0;

	for (chash_server *server; found < count && (server = chash_cursor_next(&cursor));) {
		if (chash_server_passes(server, filter) && !server->seen) {
			server->seen = true;
			out[found++] = server;
		}
	}
	for (uint32_t i = 0; i < found; i++) {
		out[i]->seen = false;
	}
	return found;
}

static uint32_t list(
	chash_fleet *fleet, uint32_t hash, uint32_t count, chash_filter filter, chash_server **out)
{
	const chash_ring *ring = fleet->state;
	if (CHASH_UNLIKELY(!ring || !ring->needs_only_search)) {
		uint32_t found = scan(fleet, hash, count, filter, out);
		if (found != CHASH_NEEDS_SORTED_RING) {
			return found;
		}
		chash_ring_sort(fleet);
		hash = fleet->layout.ring.redirect ? fleet->layout.ring.redirect(fleet, hash) : hash;
	}
	return walk_table(fleet, hash, count, filter, out);
}

static CHASH_NEVER_INLINE chash_server *first_of_list(chash_fleet *fleet, uint32_t hash)
{
	chash_server *first;
	return list(fleet, hash, 1, CHASH_UP_OR_DOWN, &first) ? first : NULL;
}

/* Making a shortcut costs about what it would have saved on one search for each point. */
static CHASH_NEVER_INLINE chash_server *consider_shortcut(chash_fleet *fleet, uint32_t hash)
{
	chash_ring_of(fleet)->searches = 0;
	if (!fleet->shortcut) {
		chash_ring_make_shortcut(fleet);
	}
	return first_of_list(fleet, hash);
}

static chash_server *owner(chash_fleet *fleet, uint32_t hash)
{
	chash_ring *ring = fleet->state;
	if (CHASH_LIKELY(ring && ring->needs_only_search)) {
		if (CHASH_UNLIKELY(!ring->is_frozen && ++ring->searches > ring->table.count)) {
			return consider_shortcut(fleet, hash);
		}
		uint32_t slot = CHASH_SLOT(chash_table_peek(&ring->table, probe_of(ring, hash)));
		if (CHASH_LIKELY(slot != UINT32_MAX && fleet->servers.slots[slot].state != CHASH_REMOVED)) {
			return &fleet->servers.slots[slot];
		}
	}
	return first_of_list(fleet, hash);
}

const chash_mechanism chash_ring_mechanism = {
	.owner = owner,
	.list = list,
	.share = chash_ring_share,
	.complete = chash_ring_complete,
	.packed_size = chash_ring_packed_size,
	.pack = chash_ring_pack,
	.update = chash_ring_update,
	.remove = chash_ring_remove,
	.compact = chash_ring_compact,
	.expect = expect,
	.copy = chash_ring_copy,
	.release = chash_ring_release,
};
