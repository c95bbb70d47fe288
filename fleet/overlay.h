/* Lays two fleets' shares of the same hashes over each other. */
#ifndef CHASH_FLEET_OVERLAY_H
#define CHASH_FLEET_OVERLAY_H

#include "fleet/shares.h"

/* A pair of owners may come many times, and may be one owner twice. */
typedef void (*chash_flow_visitor)(void *context, uint32_t from, uint32_t to, double amount);

/* Returns the total of the amounts. */
double chash_overlay(
	const chash_shares *from, const chash_shares *to, chash_flow_visitor visit, void *context);

#endif
