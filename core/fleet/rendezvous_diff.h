/* The share of keys that is expected to move under rendezvous when servers get new weights. */
#ifndef CHASH_CORE_FLEET_RENDEZVOUS_DIFF_H
#define CHASH_CORE_FLEET_RENDEZVOUS_DIFF_H

#include "core/fleet/shares.h"

/* Visits each pair between which keys move, once. Each side has a weight above 0. */
void chash_rendezvous_diff(const double *before, const double *after, uint32_t owners,
	chash_flow_visitor visit, void *context);

#endif
