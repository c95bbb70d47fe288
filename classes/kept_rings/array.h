/* Fills a fleet from a kept ring that has just the servers of an array. These functions raise no
 * error and run no PHP code. If they return false, they have done nothing. */
#ifndef CHASH_CLASSES_KEPT_RINGS_ARRAY_H
#define CHASH_CLASSES_KEPT_RINGS_ARRAY_H

#include "classes/kept_rings/store.h"

/* For what ConsistentHash takes: names, weights by name, or rows. */
bool chash_kept_fill(chash_fleet *fleet, HashTable *servers);

/* For names under any keys, which all have one weight. */
bool chash_kept_fill_with_names(chash_fleet *fleet, HashTable *names, double weight);

/* For a fleet whose first server is about to be added; see chash_frozen_foresee(). */
void chash_kept_foresee(chash_fleet *fleet, chash_bytes first_name);

#endif
