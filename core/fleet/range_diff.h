/* Works out which keys move between two fleets, by intersecting their ranges of hashes. */
#ifndef CHASH_CORE_FLEET_RANGE_DIFF_H
#define CHASH_CORE_FLEET_RANGE_DIFF_H

#include "core/fleet/shares.h"

#define CHASH_MAX_DIFF_STEPS 4e8

/* Whether it would take seconds or more, as between the remainders of two very large fleets. */
bool chash_range_diff_is_too_long(const chash_shares *from, const chash_shares *to);

/* Both must number their owners alike. Returns the amount that all keys together have. */
double chash_range_diff(
	const chash_shares *from, const chash_shares *to, chash_flow_visitor visit, void *context);

#endif
