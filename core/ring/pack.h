/* A finished ring in one block, for the mechanism's table. */
#ifndef CHASH_CORE_RING_PACK_H
#define CHASH_CORE_RING_PACK_H

#include "core/fleet/mechanism.h"

void chash_ring_complete(chash_fleet *fleet);
size_t chash_ring_packed_size(const chash_fleet *fleet);
void chash_ring_pack(const chash_fleet *fleet, chash_fleet *frozen, char *block);

#endif
