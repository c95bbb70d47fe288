/* The default layout: one hash of each name, mixed into as many points as the server needs. */
#include "core/hash/kernels.h"
#include "core/layout/label.h"
#include "core/layout/layouts.h"
#include "core/ring/ring.h"

static void place(const chash_layout *layout, const chash_server *server,
	const chash_fleet_totals *totals, uint32_t count, uint32_t *out)
{
	(void) layout;
	(void) totals;
	chash_kernels->mix(
		(uint32_t) server->name_hash, (uint32_t) (server->name_hash >> 32), count, out);
}

chash_layout chash_layout_standard(uint32_t replicas)
{
	return (chash_layout){
		.mechanism = &chash_ring_mechanism,
		.hasher = {.algorithm = &chash_xxh3},
		.ring.count = chash_label_count,
		.ring.place = place,
		.ring.replicas = replicas,
		.precedes = chash_precedes_by_name,
	};
}
