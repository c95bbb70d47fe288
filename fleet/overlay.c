/* What goes from each server to each other, from two fleets' shares. */
#include "fleet/overlay.h"

double chash_overlay(
	const chash_shares *from, const chash_shares *to, chash_flow_visitor visit, void *context)
{
	const chash_range *a = from->ranges;
	const chash_range *b = to->ranges;

	for (uint64_t start = 0; start < from->values;) {
		while (a->end <= start) {
			a++;
		}
		while (b->end <= start) {
			b++;
		}
		uint64_t end = CHASH_MIN(a->end, b->end);
		visit(context, a->owner, b->owner, (double) (end - start));
		start = end;
	}
	return (double) from->values;
}
