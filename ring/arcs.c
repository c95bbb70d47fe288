/* Turns a ring's points into arcs of the key hasher's values. */
#include "ring/arcs.h"
#include "host.h"

bool chash_arcs_are_exact(const chash_layout *layout)
{
	return chash_hasher_is_even(&layout->hasher, layout->folds);
}

/* The points that own keys, in the order of the search, each with its stored position as `end`. */
static size_t collect(const chash_ring *ring, chash_arc *items)
{
	chash_cursor cursor = chash_cursor_start(ring, 0);
	size_t count = 0;

	for (const chash_server *server; (server = chash_cursor_next(&cursor, ring));) {
		if (server->state == CHASH_UP && (count == 0 || items[count - 1].end != cursor.held)) {
			items[count++] = (chash_arc){cursor.held, server};
		}
	}
	return count;
}

/* Puts arcs that were found by searching downwards into ascending order. */
static void mirror(chash_arc *items, size_t count)
{
	for (size_t i = count - 1; i > 0; i--) {
		items[i].end = CHASH_FULL_RANGE - items[i - 1].end;
	}
	items[0].end = CHASH_FULL_RANGE;
	for (size_t low = 0, high = count - 1; low < high; low++, high--) {
		chash_arc arc = items[low];
		items[low] = items[high];
		items[high] = arc;
	}
}

/* A layout's `redirect` is left out: the one with even hashes moves a single value in 2^31. */
chash_arcs chash_arcs_measure(chash_ring *ring)
{
	const chash_layout *layout = &ring->layout;
	uint32_t stride = layout->hasher.algorithm->stride;

	chash_ring_sort(ring);
	chash_arcs arcs = {
		.items = chash_alloc(((size_t) ring->table.count + 1) * sizeof(chash_arc)),
		.values = layout->folds ? ring->servers.count : layout->hasher.algorithm->values,
	};
	arcs.count = collect(ring, arcs.items);
	if (arcs.count == 0) {
		return arcs;
	}

	for (size_t i = 0; i < arcs.count; i++) {
		arcs.items[i].end += !(layout->search & 1);
	}
	arcs.items[arcs.count++] = (chash_arc){CHASH_FULL_RANGE, arcs.items[0].owner};
	if (chash_layout_flip(layout)) {
		mirror(arcs.items, arcs.count);
	}
	for (size_t i = 0; i < arcs.count; i++) {
		uint64_t end = arcs.items[i].end;
		uint64_t below = stride == 1 ? end : (end + stride - 1) / stride;
		arcs.items[i].end = CHASH_MIN(below, arcs.values);
	}
	return arcs;
}

void chash_arcs_overlay(
	const chash_arcs *from, const chash_arcs *to, chash_arc_visitor visit, void *context)
{
	const chash_arc *a = from->items;
	const chash_arc *b = to->items;

	for (uint64_t start = 0; start < from->values;) {
		while (a->end <= start) {
			a++;
		}
		while (b->end <= start) {
			b++;
		}
		uint64_t end = CHASH_MIN(a->end, b->end);
		visit(context, a->owner, b->owner, end - start);
		start = end;
	}
}
