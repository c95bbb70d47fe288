/* Intersects two fleets' shares, to find how many keys go from each server to each other. */
#include "core/fleet/range_diff.h"
#include "core/fleet/rendezvous_diff.h"
#include "core/host.h"

/* Two sets of ranges that repeat with different periods. Each range of the longer period is
 * intersected with the ranges of the shorter, every time that it repeats. */
typedef struct period_pair {
	const chash_shares *longer;
	const chash_shares *shorter;
	bool is_backwards; /* `longer` is where the keys go */
	chash_flow_visitor visit;
	void *context;
} period_pair;

static period_pair pair_by_period(const chash_shares *from, const chash_shares *to)
{
	bool is_backwards = to->period > from->period;
	return (period_pair){
		is_backwards ? to : from, is_backwards ? from : to, is_backwards, NULL, NULL};
}

static uint64_t common_period(const period_pair *pair)
{
	uint64_t divisor = pair->longer->period;
	uint64_t other = pair->shorter->period;
	do {
		uint64_t rest = divisor % other;
		divisor = other;
		other = rest;
	} while (other > 0);
	return pair->longer->period / divisor * pair->shorter->period;
}

static void report(
	const period_pair *pair, uint32_t of_longer, uint32_t of_shorter, uint64_t amount)
{
	pair->visit(pair->context, pair->is_backwards ? of_shorter : of_longer,
		pair->is_backwards ? of_longer : of_shorter, (double) amount);
}

/* Intersects the values from `start` up to `end` with the shorter period. Each value counts `times`
 * times. */
static void intersect_range(
	const period_pair *pair, uint32_t owner, uint64_t start, uint64_t end, uint64_t times)
{
	const chash_range *first = pair->shorter->ranges;
	size_t count = pair->shorter->count;
	uint64_t period = pair->shorter->period;

	if (end - start >= period) {
		chash_periods before = chash_periods_in(start, period);
		chash_periods within = chash_periods_in(end, period);
		for (size_t i = 0; i < count; i++) {
			uint64_t low = i > 0 ? first[i - 1].end : 0;
			uint64_t amount = chash_periods_count(within, low, first[i].end)
				- chash_periods_count(before, low, first[i].end);
			report(pair, owner, first[i].owner, times * amount);
		}
		return;
	}
	uint64_t at = start % period;
	const chash_range *range = chash_ranges_search(first, count, at);
	for (uint64_t left = end - start; left > 0;) {
		uint64_t amount = CHASH_MIN(left, range->end - at);
		report(pair, owner, range->owner, times * amount);
		left -= amount;
		at = range->end == period ? 0 : range->end;
		range = at == 0 && range->end == period ? first : range + 1;
	}
}

static void intersect_values(const period_pair *pair, uint64_t values, uint64_t times)
{
	const chash_shares *longer = pair->longer;
	for (uint64_t start = 0, turn = 0; start < values && times > 0; turn += longer->period) {
		for (size_t i = 0; i < longer->count && start < values; i++) {
			uint64_t end = CHASH_MIN(turn + longer->ranges[i].end, values);
			intersect_range(pair, longer->ranges[i].owner, start, end, times);
			start = end;
		}
	}
}

static double diff_two_periods(const period_pair *pair)
{
	uint64_t period = common_period(pair);
	uint64_t span = chash_shares_span(pair->longer->values, period);

	intersect_values(pair, period, span / period);
	intersect_values(pair, span % period, 1);
	return (double) span;
}

static double diff_one_period(
	const chash_shares *from, const chash_shares *to, chash_flow_visitor visit, void *context)
{
	uint64_t span = chash_shares_span(from->values, from->period);
	chash_periods turns = chash_periods_in(span, from->period);
	const chash_range *a = from->ranges;
	const chash_range *b = to->ranges;

	for (uint64_t start = 0; start < from->period;) {
		while (a->end <= start) {
			a++;
		}
		while (b->end <= start) {
			b++;
		}
		uint64_t end = CHASH_MIN(a->end, b->end);
		visit(context, a->owner, b->owner, (double) chash_periods_count(turns, start, end));
		start = end;
	}
	return (double) span;
}

/* A rendezvous layout's choice is independent of which range has the hash. */
static void diff_independent(
	const chash_shares *from, const chash_shares *to, chash_flow_visitor visit, void *context)
{
	double *before = chash_alloc(2 * (size_t) from->owners * sizeof(double));
	double *after = before + from->owners;

	chash_shares_sum(from, before);
	chash_shares_sum(to, after);
	for (uint32_t i = 0; i < from->owners; i++) {
		for (uint32_t j = 0; j < to->owners && before[i] > 0; j++) {
			visit(context, i, j, before[i] * after[j]);
		}
	}
	chash_free(before);
}

bool chash_range_diff_is_too_long(const chash_shares *from, const chash_shares *to)
{
	if (!from->ranges || !to->ranges) {
		return !from->ranges != !to->ranges
			&& (double) from->owners * to->owners > CHASH_MAX_DIFF_STEPS;
	}
	period_pair pair = pair_by_period(from, to);
	double turns =
		(double) CHASH_MIN(common_period(&pair), from->values) / (double) pair.longer->period;
	double met =
		(double) pair.longer->period / (double) pair.shorter->period / (double) pair.longer->count;
	return turns * (double) pair.longer->count
		* (1 + CHASH_MIN(met, 1) * (double) pair.shorter->count)
		> CHASH_MAX_DIFF_STEPS;
}

double chash_range_diff(
	const chash_shares *from, const chash_shares *to, chash_flow_visitor visit, void *context)
{
	if (from->ranges && to->ranges) {
		period_pair pair = pair_by_period(from, to);
		pair.visit = visit;
		pair.context = context;
		return from->period == to->period ? diff_one_period(from, to, visit, context)
										  : diff_two_periods(&pair);
	}
	if (from->ranges || to->ranges) {
		diff_independent(from, to, visit, context);
	} else {
		chash_rendezvous_diff(from->weights, to->weights, from->owners, visit, context);
	}
	return 1;
}
