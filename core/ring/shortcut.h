/* A table that gives a busy ring's owner in one load, for most hashes. */
#ifndef CHASH_CORE_RING_SHORTCUT_H
#define CHASH_CORE_RING_SHORTCUT_H

#include "core/fleet/mechanism.h"

/* Gives the fleet a shortcut, unless the ring is too large for one. The ring must be sorted and
 * need no more than a search, and the fleet must have none. */
void chash_ring_make_shortcut(chash_fleet *fleet);

/* In bytes, if a ring of so many points has one. */
size_t chash_ring_shortcut_size(uint32_t points);

#endif
