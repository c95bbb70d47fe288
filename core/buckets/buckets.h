/* Buckets: the servers stand in the layout's order and hold ranges of numbers, and a key's hash, or
 * its remainder, is such a number. A list goes on through the servers in that order. */
#ifndef CHASH_CORE_BUCKETS_BUCKETS_H
#define CHASH_CORE_BUCKETS_BUCKETS_H

#include "core/fleet/mechanism.h"

extern const chash_mechanism chash_buckets_mechanism;

#endif
