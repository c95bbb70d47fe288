/* Exact shares: asks the mechanism for them, and adds them up. */
#include "core/fleet/shares.h"
#include "core/fleet/lookup.h"
#include "core/fleet/zones.h"
#include "core/host.h"

/* All hashes of one range have the same list, so its last one stands for them. */
static void follow_diverted_keys(chash_fleet *fleet, chash_shares *shares)
{
	chash_server *slots = fleet->servers.slots;
	for (chash_range *range = shares->ranges; range < shares->ranges + shares->count; range++) {
		if (slots[range->owner].state == CHASH_DOWN) {
			uint32_t hash = (uint32_t) ((range->end - 1) * fleet->layout.hasher.algorithm->stride);
			range->owner = (uint32_t) (chash_fleet_owner(fleet, hash) - slots);
		}
	}
}

chash_shares_status chash_shares_measure(chash_fleet *fleet, chash_shares *shares)
{
	chash_fleet_offer_once(fleet);
	bool is_diverted = fleet->zones && chash_zones_divert_keys(fleet);

	*shares = (chash_shares){0};
	bool is_even = fleet->servers.count > 0
		? fleet->layout.mechanism->share(fleet, is_diverted, shares)
		: chash_hasher_is_even(&fleet->layout.hasher, false);
	shares->owners = fleet->servers.used;
	if (!is_even) {
		return CHASH_SHARES_UNEVEN_HASHER;
	}
	if (shares->count == 0 || !chash_fleet_owner(fleet, 0)) {
		return CHASH_SHARES_NO_SERVER;
	}
	if (is_diverted && !shares->ranges) {
		return CHASH_SHARES_DIVERTED;
	}
	if (is_diverted) {
		follow_diverted_keys(fleet, shares);
	}
	return CHASH_SHARES_EXACT;
}

uint64_t chash_shares_span(uint64_t values, uint64_t period)
{
	return values % period < values >> 20 ? values - values % period : values;
}

static double count_ranges(const chash_shares *shares, double *parts)
{
	uint64_t span = chash_shares_span(shares->values, shares->period);
	chash_periods turns = chash_periods_in(span, shares->period);
	uint64_t start = 0;

	memset(parts, 0, shares->owners * sizeof(double));
	for (const chash_range *range = shares->ranges; range < shares->ranges + shares->count;
		 range++) {
		parts[range->owner] += (double) chash_periods_count(turns, start, range->end);
		start = range->end;
	}
	return (double) span;
}

void chash_shares_sum(const chash_shares *shares, double *parts)
{
	double total = shares->ranges ? count_ranges(shares, parts) : 0;
	for (uint32_t owner = 0; owner < shares->owners && !shares->ranges; owner++) {
		total += parts[owner] = shares->weights[owner];
	}
	for (uint32_t owner = 0; owner < shares->owners; owner++) {
		parts[owner] /= total;
	}
}

void chash_shares_free(chash_shares *shares)
{
	chash_free(shares->ranges);
	chash_free(shares->weights);
	*shares = (chash_shares){0};
}
