/* The ring: servers have points on a circle, and a key belongs to the next point.
 *
 * The first lookups make the points and scan them. Once scanning has cost as much as sorting would,
 * the ring sorts them into a table. After as many searches of that as it has points, it adds a
 * shortcut. All ways give the same answers. */
#ifndef CHASH_CORE_RING_RING_H
#define CHASH_CORE_RING_RING_H

#include "core/fleet/mechanism.h"

extern const chash_mechanism chash_ring_mechanism;

#endif
