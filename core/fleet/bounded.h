/* Bounded loads: a key goes to the first server in its list that is below its bound. */
#ifndef CHASH_CORE_FLEET_BOUNDED_H
#define CHASH_CORE_FLEET_BOUNDED_H

#include "core/fleet/mechanism.h"

/* Valid until the fleet changes. */
typedef struct chash_bound {
	chash_fleet *fleet;
	double *loads; /* by slot, and all 0 at first; the caller fills them in */
	double total_weight;
	double total_room; /* the caller sets it to maxLoad times the total load */
	chash_server **list;
} chash_bound;

/* False, with nothing to free, if the fleet has no server to give. */
bool chash_bound_init(chash_bound *bound, chash_fleet *fleet);

/* The sum of the loads of the servers that a list can contain. */
double chash_bound_total_load(const chash_bound *bound);

chash_server *chash_bound_pick(chash_bound *bound, uint32_t hash);

void chash_bound_free(chash_bound *bound);

#endif
