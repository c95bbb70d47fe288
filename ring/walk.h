/* A hash's servers on a ring, for the mechanism's table. */
#ifndef CHASH_RING_WALK_H
#define CHASH_RING_WALK_H

#include "fleet/mechanism.h"

chash_server *chash_ring_owner(chash_fleet *fleet, uint32_t hash);
uint32_t chash_ring_list(
	chash_fleet *fleet, uint32_t hash, uint32_t count, bool with_down, chash_server **out);

/* Keeps the ring from scanning only to sort after all. */
void chash_ring_expect(chash_fleet *fleet, uint32_t lookups);

#endif
