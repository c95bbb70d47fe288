/* A ring's points, kept in step with its fleet's servers. */
#ifndef CHASH_CORE_RING_POINTS_H
#define CHASH_CORE_RING_POINTS_H

#include "core/fleet/mechanism.h"
#include "core/ring/removals.h"

/* A fleet's `state`. */
typedef struct chash_ring {
	/* The table has every server's points and the layout needs no more than a search. */
	bool needs_only_search;
	bool is_frozen; /* and so not to be written to; see core/fleet/frozen.h */
	/* The layout's search, ready for use. */
	uint32_t flip;
	uint32_t step;
	/* How often the table has been searched since a shortcut was last considered. */
	uint32_t searches;
	chash_table table;
	/* The points of the slots that are not in the table. */
	chash_unsorted unsorted;
	/* Removals that have not been applied to the table yet. */
	chash_removals removals;
	/* How many points of removed servers may still be among the unsorted points or in the table. */
	uint32_t stale;
	uint64_t scans;
	/* What scans have cost beyond finding the nearest point: for lists, and to pass down servers.
	 */
	uint64_t list_cost;
} chash_ring;

/* Makes the state if there is none. */
chash_ring *chash_ring_of(chash_fleet *fleet);

/* Brings the table up to date with all servers. */
chash_ring *chash_ring_sort(chash_fleet *fleet);

/* The numbers of the server's points that the removal of others has cleared, ascending, or NULL.
 * Set as the `cleared` of a server just added, they restore its history. The caller frees them. */
chash_numbers *chash_ring_cleared(chash_fleet *fleet, const chash_server *server);

/* For the mechanism's table. */
void chash_ring_update(chash_fleet *fleet, bool is_new);
void chash_ring_remove(chash_fleet *fleet, const chash_server *server);
void chash_ring_compact(chash_fleet *fleet);
void *chash_ring_copy(const void *state);
void chash_ring_release(void *state);

#endif
