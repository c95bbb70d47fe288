/* A ring's exact shares, for the mechanism's table. */
#ifndef CHASH_CORE_RING_ARCS_H
#define CHASH_CORE_RING_ARCS_H

#include "core/fleet/mechanism.h"

/* Takes linear time. */
bool chash_ring_share(chash_fleet *fleet, bool with_down, chash_shares *shares);

#endif
