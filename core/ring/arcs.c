/* Turns a ring's points into arcs of the key hasher's values. */
#include "core/ring/arcs.h"
#include "core/host.h"
#include "core/ring/cursor.h"

/* The points that own keys, in the order of the search, each with its stored position as `end`. */
static size_t collect(const chash_fleet *fleet, bool with_down, chash_range *arcs)
{
	chash_cursor cursor = chash_cursor_start(fleet, 0);
	size_t count = 0;

	for (const chash_server *server; (server = chash_cursor_next(&cursor));) {
		if (chash_server_counts(server, with_down)
			&& (count == 0 || arcs[count - 1].end != cursor.stored)) {
			arcs[count++] = (chash_range){cursor.stored, (uint32_t) (server - cursor.slots)};
		}
	}
	return count;
}

/* Puts arcs that were found by searching downwards into ascending order. */
static void mirror(chash_range *arcs, size_t count)
{
	for (size_t i = count - 1; i > 0; i--) {
		arcs[i].end = CHASH_FULL_RANGE - arcs[i - 1].end;
	}
	arcs[0].end = CHASH_FULL_RANGE;
	for (size_t low = 0, high = count - 1; low < high; low++, high--) {
		chash_range arc = arcs[low];
		arcs[low] = arcs[high];
		arcs[high] = arc;
	}
}

/* A layout's `redirect` is ignored here. The only one that has exact shares moves one hash in 2^31.
 */
bool chash_ring_share(chash_fleet *fleet, bool with_down, chash_shares *shares)
{
	const chash_hasher *hasher = &fleet->layout.hasher;
	if (!chash_hasher_is_even(hasher, false)) {
		return false;
	}
	const chash_ring *ring = chash_ring_sort(fleet);
	chash_range *arcs = chash_alloc(((size_t) ring->table.count + 1) * sizeof(chash_range));
	size_t count = collect(fleet, with_down, arcs);
	uint64_t values = chash_hasher_values(hasher);
	uint32_t stride = hasher->algorithm->stride;

	*shares = (chash_shares){
		.ranges = arcs, .count = count + (count > 0), .period = values, .values = values};
	if (count == 0) {
		return true;
	}
	for (size_t i = 0; i < count; i++) {
		arcs[i].end += !ring->step;
	}
	arcs[count++] = (chash_range){CHASH_FULL_RANGE, arcs[0].owner};
	if (ring->flip) {
		mirror(arcs, count);
	}
	for (size_t i = 0; i < count; i++) {
		uint64_t below = stride == 1 ? arcs[i].end : (arcs[i].end + stride - 1) / stride;
		arcs[i].end = CHASH_MIN(below, values);
	}
	return true;
}
