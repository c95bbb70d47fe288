/* Exact shares: asks the mechanism for them, and adds them up. */
#include "fleet/shares.h"
#include "host.h"

chash_shares_status chash_shares_measure(chash_fleet *fleet, chash_shares *shares)
{
	*shares = (chash_shares){0};
	bool is_even = fleet->servers.count > 0 ? fleet->layout.mechanism->share(fleet, false, shares)
											: chash_hasher_is_even(&fleet->layout.hasher, false);
	if (!is_even) {
		return CHASH_SHARES_UNEVEN_HASHER;
	}
	return shares->count > 0 ? CHASH_SHARES_EXACT : CHASH_SHARES_NO_SERVER;
}

uint64_t chash_shares_span(uint64_t values, uint64_t period)
{
	return values % period < values >> 20 ? values - values % period : values;
}

void chash_shares_sum(const chash_shares *shares, uint32_t owners, double *parts)
{
	uint64_t span = chash_shares_span(shares->values, shares->period);
	uint64_t turns = span / shares->period;
	uint64_t rest = span % shares->period;
	uint64_t start = 0;

	memset(parts, 0, owners * sizeof(double));
	for (const chash_range *range = shares->ranges; range < shares->ranges + shares->count;
		 range++) {
		uint64_t in_last_turn = CHASH_MIN(range->end, rest) - CHASH_MIN(start, rest);
		parts[range->owner] += (double) (turns * (range->end - start) + in_last_turn);
		start = range->end;
	}
	for (uint32_t owner = 0; owner < owners; owner++) {
		parts[owner] /= (double) span;
	}
}

void chash_shares_free(chash_shares *shares)
{
	chash_free(shares->ranges);
	*shares = (chash_shares){0};
}
