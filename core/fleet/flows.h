/* What moves between two fleets. It keeps its own names and shares, so the fleets may change or go.
 *
 * There can be a flow for every pair of servers, and most callers want only their sum. So exact
 * flows are listed only when they are asked for. */
#ifndef CHASH_CORE_FLEET_FLOWS_H
#define CHASH_CORE_FLEET_FLOWS_H

#include "core/fleet/shares.h"

/* Between two slots of `names`. */
typedef struct chash_flow {
	uint32_t from;
	uint32_t to;
	double amount;
} chash_flow;

/* All zero means empty. */
typedef struct chash_flows {
	chash_servers names;
	double moved;
	double total;
	bool are_too_many; /* to be listed */
	/* The flows by pair, with open addressing. An empty cell has no amount. */
	chash_flow *cells;
	size_t capacity;
	size_t count;
	/* Both fleets' shares, if the flows are exact. */
	chash_shares from;
	chash_shares to;
} chash_flows;

/* The server's number for chash_flows_count(). */
uint32_t chash_flows_name(chash_flows *flows, const chash_server *server);

/* Counts one key. */
void chash_flows_count(chash_flows *flows, uint32_t from, uint32_t to);

/* Works out `moved` once the caller has measured the two fleets into `from` and `to`. */
void chash_flows_compare_shares(
	chash_flows *flows, const chash_servers *from, const chash_servers *to);

/* Fills in the cells of exact flows. */
void chash_flows_expand(chash_flows *flows);

void chash_flows_free(chash_flows *flows);

#endif
