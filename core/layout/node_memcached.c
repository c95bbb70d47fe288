/* The package `memcached` for Node.js. */
#include "core/layout/ketama.h"

#include <math.h>

static double count_points(
	const chash_layout *layout, double weight, const chash_fleet_totals *totals)
{
	(void) layout;
	volatile double labels_of_one = weight / totals->total_weight * CHASH_KETAMA_LABELS;
	return CHASH_KETAMA_POINTS_PER_LABEL * floor(labels_of_one * totals->servers);
}

chash_layout chash_layout_node_memcached(void)
{
	chash_layout layout = chash_ketama_short_ids();
	layout.needs_text = true;
	layout.ring.count = count_points;
	return layout;
}
