/* The mechanism for a layout that scores each server against the whole key, and takes the highest.
 * It reads the fleet's `key`, and not the hash that it is given. */
#ifndef CHASH_CORE_RENDEZVOUS_SCORES_H
#define CHASH_CORE_RENDEZVOUS_SCORES_H

#include "core/fleet/mechanism.h"

extern const chash_mechanism chash_scores_mechanism;

#endif
