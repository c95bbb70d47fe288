/* A frozen fleet lies in one block that the host owns, with everything built, and never changes.
 *
 * Another fleet with the same content can borrow its state, and so skip the build. The content is
 * the layout, and the name and weight in each slot. Down marks and zones are no part of it: the
 * borrower has its own slots. At its first change, a borrower takes a copy of the state. */
#ifndef CHASH_CORE_FLEET_FROZEN_H
#define CHASH_CORE_FLEET_FROZEN_H

#include "core/fleet/fleet.h"

/* False for a layout whose answers depend on more than its own bytes. */
static CHASH_INLINE bool chash_frozen_takes_layout(const chash_layout *layout)
{
	return layout->hasher.algorithm && !layout->table;
}

/* The digest of a fleet's content. False if its answers depend on more than that. */
bool chash_frozen_digest(const chash_fleet *fleet, uint64_t *digest);

bool chash_frozen_matches(const chash_fleet *frozen, const chash_fleet *fleet);

/* The size of the block, once the mechanism's `complete` has been called; until then, a bound. */
size_t chash_frozen_size(const chash_fleet *fleet);

/* Freezes a complete fleet. The names are still the fleet's, and the host must replace them. */
void chash_frozen_make(chash_fleet *frozen, const chash_fleet *fleet, char *block);

/* For a fleet that matches, and has no state. */
void chash_frozen_lend_state(const chash_fleet *frozen, chash_fleet *fleet);

/* Gives the servers too, to a fresh fleet with an equal layout. */
void chash_frozen_lend_all(const chash_fleet *frozen, chash_fleet *fleet);

/* Guesses that a fresh fleet will be given the frozen one's servers, in their order. Their slots
 * are filled in ahead, so that chash_fleet_add_foreseen() only has to count each in. Any other
 * change ends the guess, and costs no more than it would have. */
void chash_frozen_foresee(const chash_fleet *frozen, chash_fleet *fleet);

/* Whether that guess has come true, so that the fleet matches its lender. */
static CHASH_INLINE bool chash_frozen_was_foreseen(const chash_fleet *fleet)
{
	return fleet->servers.foreseen > 0 && fleet->servers.foreseen == fleet->servers.used
		&& !fleet->state;
}

#endif
