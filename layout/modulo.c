/* hash % n: a bucket for each server, in the order added. */
#include "buckets/buckets.h"
#include "layout/layouts.h"

chash_layout chash_layout_modulo(chash_hasher hasher)
{
	return (chash_layout){
		.mechanism = &chash_buckets_mechanism,
		.hasher = hasher,
		.precedes = chash_precedes_if_earlier,
		.weights = CHASH_WEIGHTS_NONE,
	};
}
