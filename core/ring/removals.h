/* Removals from an exclusive ring, noted so that many can be carried out at once.
 *
 * A removal clears the positions that its server hashed to, of all points whose servers had been
 * added by then. Slots are in the order added, so those are the slots that were in use. */
#ifndef CHASH_CORE_RING_REMOVALS_H
#define CHASH_CORE_RING_REMOVALS_H

#include "core/ring/unsorted.h"
#include "core/ring/table.h"

/* All zero means that there is none. */
typedef struct chash_removals {
	chash_unsorted positions; /* a run for each removal, with no scratch */
	uint32_t *slots_used; /* how many slots were in use at each removal */
	uint32_t removed_slot; /* the slot of any removed server */
	uint32_t room_for_runs;
	uint32_t room_for_points;
} chash_removals;

void chash_removals_note(
	chash_removals *removals, const chash_fleet *fleet, const chash_server *server);

/* Needs a table with every server's points. It leaves no removal. */
void chash_removals_apply(chash_removals *removals, chash_table *table, const chash_order *order);

chash_removals chash_removals_copy(const chash_removals *removals);

void chash_removals_free(chash_removals *removals);

#endif
