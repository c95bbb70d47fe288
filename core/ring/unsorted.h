/* Unsorted points, in one run for each server: cheap to make, and searched by scanning. */
#ifndef CHASH_CORE_RING_UNSORTED_H
#define CHASH_CORE_RING_UNSORTED_H

#include "core/fleet/mechanism.h"

/* All zero means empty, with the next run belonging to slot 0. */
typedef struct chash_unsorted {
	/* Inverted where the search runs downwards, so that the ring only ever searches upwards. */
	uint32_t *points;
	/* Run r is from starts[r] up to starts[r + 1]. Scratch for a scan follows in the same block. */
	uint32_t *starts;
	uint32_t first_slot;
	uint32_t count;
} chash_unsorted;

/* Whether the point at the hash itself does not count. */
static CHASH_INLINE bool chash_search_skips_equal(chash_search search)
{
	return search == CHASH_AFTER || search == CHASH_BEFORE;
}

/* What a position is XORed with before it is stored. */
static CHASH_INLINE uint32_t chash_layout_flip(const chash_layout *layout)
{
	bool runs_downwards =
		layout->ring.search == CHASH_AT_OR_BEFORE || layout->ring.search == CHASH_BEFORE;
	return runs_downwards ? UINT32_MAX : 0;
}

static inline uint32_t chash_unsorted_point_count(const chash_unsorted *unsorted)
{
	return unsorted->count ? unsorted->starts[unsorted->count] : 0;
}

/* Writes `count` points of a server as they are stored. */
void chash_points_write(const chash_layout *layout, const chash_server *server,
	const chash_fleet_totals *totals, uint32_t count, uint32_t *out);

/* All of a server's points, cleared ones too, in the order of their numbers. Not for a layout that
 * uses the fleet's totals. The caller frees the list. */
chash_numbers *chash_points_of_server(const chash_layout *layout, const chash_server *server);

/* Adds a run for each slot that has none yet; there must be such a slot. */
void chash_unsorted_extend(
	chash_unsorted *unsorted, const chash_layout *layout, const chash_servers *servers);

/* The server of the point that is nearest to `probe`, whatever its state, over runs that start at
 * slot 0. NULL if there is no single such point. */
chash_server *chash_unsorted_nearest(
	const chash_unsorted *unsorted, chash_server *slots, uint32_t probe, bool backwards);

/* The first `count` servers that count, walking from `probe`, over runs that start at slot 0.
 * Returns how many there are, or CHASH_NEEDS_SORTED_RING if only a sorted ring can tell. */
uint32_t chash_unsorted_walk(chash_unsorted *unsorted, const chash_layout *layout,
	chash_server *slots, uint32_t probe, uint32_t count, chash_filter filter, chash_server **out);

#define CHASH_NEEDS_SORTED_RING UINT32_MAX

void chash_unsorted_free(chash_unsorted *unsorted);

#endif
