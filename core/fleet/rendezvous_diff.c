/* With r for a server's new weight v over its old weight w, keys move from i to j only if r[i] <
 * r[j]. Their share is w[i] v[j] times the integral of 1 / D(s)^2 from r[i] to r[j], where D(s) is
 * the sum of max(s w, v) over all servers. Between neighbouring ratios D is a straight line, so the
 * integral from a to b is (b - a) / (D(a) D(b)). */
#include "core/fleet/rendezvous_diff.h"
#include "core/host.h"

#include <math.h>
#include <stdlib.h>

typedef struct weight_change {
	double ratio;
	double sum; /* D at its ratio */
	double integral; /* from the ratio before */
	uint32_t owner;
} weight_change;

static int compare_changes(const void *first, const void *second)
{
	const weight_change *a = first;
	const weight_change *b = second;
	return a->ratio != b->ratio ? (a->ratio > b->ratio) - (a->ratio < b->ratio)
								: (a->owner > b->owner) - (a->owner < b->owner);
}

static void integrate(
	weight_change *changes, uint32_t count, const double *before, const double *after)
{
	double new_above = 0;
	for (uint32_t i = count; i > 0; i--) {
		changes[i - 1].sum = new_above;
		new_above += after[changes[i - 1].owner];
	}
	double old_below = 0;
	for (weight_change *each = changes; each < changes + count; each++) {
		old_below += before[each->owner];
		each->sum += each->ratio * old_below;
		if (each > changes && each->ratio > each[-1].ratio) {
			each->integral = isinf(each->ratio)
				? 1 / (old_below * each[-1].sum)
				: (each->ratio - each[-1].ratio) / (each[-1].sum * each->sum);
		}
	}
}

/* The servers that have a weight on either side, by ratio. The caller frees them. */
static weight_change *sort_changes(
	const double *before, const double *after, uint32_t owners, uint32_t *count)
{
	weight_change *changes = chash_alloc(owners * sizeof(weight_change));
	*count = 0;
	for (uint32_t owner = 0; owner < owners; owner++) {
		if (before[owner] > 0 || after[owner] > 0) {
			changes[(*count)++] = (weight_change){
				.ratio = before[owner] > 0 ? after[owner] / before[owner] : INFINITY,
				.owner = owner};
		}
	}
	qsort(changes, *count, sizeof(weight_change), compare_changes);
	integrate(changes, *count, before, after);
	return changes;
}

chash_rendezvous_total chash_rendezvous_diff_total(
	const double *before, const double *after, uint32_t owners)
{
	uint32_t count;
	weight_change *changes = sort_changes(before, after, owners, &count);
	chash_rendezvous_total total = {0};
	/* The old weights so far; and the same, each times the integral from its ratio to this one. */
	double weight = 0;
	double outflow = 0;

	for (uint32_t i = 0, losers = 0; i < count; i++) {
		losers = i > 0 && changes[i].ratio > changes[i - 1].ratio ? i : losers;
		outflow += weight * changes[i].integral;
		weight += before[changes[i].owner];
		total.moved += outflow * after[changes[i].owner];
		total.pairs += losers;
	}
	chash_free(changes);
	return total;
}

void chash_rendezvous_diff(const double *before, const double *after, uint32_t owners,
	chash_flow_visitor visit, void *context)
{
	uint32_t count;
	weight_change *changes = sort_changes(before, after, owners, &count);

	for (uint32_t i = 0, first_gainer = 0; i < count; i++) {
		while (first_gainer < count && changes[first_gainer].ratio <= changes[i].ratio) {
			first_gainer++;
		}
		double integral = 0;
		for (uint32_t j = first_gainer; j < count; j++) {
			integral += changes[j].integral;
			visit(context, changes[i].owner, changes[j].owner,
				before[changes[i].owner] * after[changes[j].owner] * integral);
		}
	}
	chash_free(changes);
}
