/* Unsorted points, in one run for each server: cheap to make, and searched by scanning. */
#ifndef CHASH_RUNS_H
#define CHASH_RUNS_H

#include "ring/layout.h"

/* All zero is empty, with the next run belonging to slot 0. */
typedef struct chash_runs {
	/* Inverted where the search runs downwards, so that the ring only ever searches upwards. */
	uint32_t *points;
	/* Run r is from starts[r] up to starts[r + 1]. Scratch for a scan follows in the same block. */
	uint32_t *starts;
	uint32_t first_slot;
	uint32_t count;
} chash_runs;

/* What a position is XORed with before it is stored. */
static CHASH_INLINE uint32_t chash_layout_flip(const chash_layout *layout)
{
	return 0 - ((uint32_t) layout->search >> 1);
}

static inline uint32_t chash_runs_points(const chash_runs *runs)
{
	return runs->count ? runs->starts[runs->count] : 0;
}

/* All of a server's points, cleared ones too, in the order of their numbers. Not for pooled
 * layouts. The caller frees the list. */
chash_list *chash_runs_make_one(const chash_layout *layout, const chash_server *server);

/* Adds a run for each slot that has none yet; there must be such a slot. */
void chash_runs_extend(chash_runs *runs, const chash_layout *layout, const chash_servers *servers);

/* The server of the point that is nearest to `probe`, whatever its state, over runs that start at
 * slot 0. NULL if there is no single such point. */
chash_server *chash_runs_nearest(
	const chash_runs *runs, chash_server *slots, uint32_t probe, bool backwards);

/* The first `count` servers that are up, walking from `probe`, over runs that start at slot 0.
 * Returns how many there are, or CHASH_RUNS_UNSURE if only a sorted ring can tell. */
uint32_t chash_runs_walk(chash_runs *runs, const chash_layout *layout, chash_server *slots,
	uint32_t probe, uint32_t count, chash_server **out);

#define CHASH_RUNS_UNSURE UINT32_MAX

void chash_runs_free(chash_runs *runs);

#endif
