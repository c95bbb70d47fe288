/* Each server's exact share of the keys. */
#ifndef CHASH_CORE_FLEET_SHARES_H
#define CHASH_CORE_FLEET_SHARES_H

#include "core/fleet/mechanism.h"

typedef enum chash_shares_status {
	CHASH_SHARES_EXACT,
	CHASH_SHARES_NO_SERVER,
	CHASH_SHARES_UNEVEN_HASHER,
	/* A server that is down shares its zone, and there are no ranges to follow its keys by. */
	CHASH_SHARES_DIVERTED,
} chash_shares_status;

/* Called for keys that go from one owner to another, or that stay. It may be called many times for
 * one pair. */
typedef void (*chash_flow_visitor)(void *context, uint32_t from, uint32_t to, double amount);

/* The shares must be freed whatever it returns. */
chash_shares_status chash_shares_measure(chash_fleet *fleet, chash_shares *shares);

/* How many of the values count where placement repeats with this period. A last, partial period is
 * left out if it is less than a millionth of them, so that equal servers have equal shares. */
uint64_t chash_shares_span(uint64_t values, uint64_t period);

/* The values below some number, as whole periods and the rest. */
typedef struct chash_periods {
	uint64_t whole;
	uint64_t rest;
} chash_periods;

static inline chash_periods chash_periods_in(uint64_t values, uint64_t period)
{
	return (chash_periods){values / period, values % period};
}

/* How many of those values have a remainder from `start` up to `end`. */
static CHASH_INLINE uint64_t chash_periods_count(chash_periods turns, uint64_t start, uint64_t end)
{
	return turns.whole * (end - start) + CHASH_MIN(end, turns.rest) - CHASH_MIN(start, turns.rest);
}

/* Sets the part of the keys of each owner. */
void chash_shares_sum(const chash_shares *shares, double *parts);

void chash_shares_free(chash_shares *shares);

#endif
