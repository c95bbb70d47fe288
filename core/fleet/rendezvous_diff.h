/* The share of keys that is expected to move under rendezvous when servers get new weights. */
#ifndef CHASH_CORE_FLEET_RENDEZVOUS_DIFF_H
#define CHASH_CORE_FLEET_RENDEZVOUS_DIFF_H

#include "core/fleet/shares.h"

typedef struct chash_rendezvous_total {
	double moved;
	uint64_t pairs; /* between which keys move */
} chash_rendezvous_total;

/* What chash_rendezvous_diff() adds up to, without visiting each pair. */
chash_rendezvous_total chash_rendezvous_diff_total(
	const double *before, const double *after, uint32_t owners);

/* Visits each pair between which keys move, once. Each side has a weight above 0. */
void chash_rendezvous_diff(const double *before, const double *after, uint32_t owners,
	chash_flow_visitor visit, void *context);

#endif
