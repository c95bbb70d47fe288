/* hash % n, as a ring with each server on the position of its index. */
#include "layout/label.h"
#include "layout/layouts.h"

static void place(const chash_layout *layout, const chash_server *server, const chash_fleet *fleet,
	uint32_t count, uint32_t *out)
{
	(void) layout;
	(void) server;
	(void) count;
	*out = fleet->rank;
}

chash_layout chash_layout_modulo(chash_hasher hasher)
{
	return (chash_layout){
		.hasher = hasher,
		.count = chash_label_count,
		.place = place,
		.replicas = 1,
		.pooled = 1,
		.precedes = chash_precedes_if_earlier,
		.folds = true,
		.weights = CHASH_WEIGHTS_NONE,
	};
}
