/* Each server's exact share of the keys. */
#ifndef CHASH_FLEET_SHARES_H
#define CHASH_FLEET_SHARES_H

#include "fleet/mechanism.h"

typedef enum chash_shares_status {
	CHASH_SHARES_EXACT,
	CHASH_SHARES_NO_SERVER,
	CHASH_SHARES_UNEVEN_HASHER,
} chash_shares_status;

/* The shares must be freed whatever it returns. */
chash_shares_status chash_shares_measure(chash_fleet *fleet, chash_shares *shares);

/* How many of the values count where placement repeats with this period. A last, partial period is
 * left out if it is less than a millionth of them, so that equal servers have equal shares. */
uint64_t chash_shares_span(uint64_t values, uint64_t period);

/* Sets the part of the keys of each owner below `owners`. */
void chash_shares_sum(const chash_shares *shares, uint32_t owners, double *parts);

void chash_shares_free(chash_shares *shares);

#endif
