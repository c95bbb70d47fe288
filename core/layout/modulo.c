/* hash % n: a bucket for each server, or for each unit of its weight, in the order added. */
#include "core/buckets/buckets.h"
#include "core/layout/address.h"
#include "core/layout/layouts.h"

chash_layout chash_layout_buckets(const chash_algorithm *hash)
{
	return (chash_layout){
		.mechanism = &chash_buckets_mechanism,
		.hasher = {.algorithm = hash},
		.precedes = chash_precedes_if_earlier,
		.validation.weights = CHASH_WEIGHTS_WHOLE,
		.validation.name_warning = chash_address_warning,
		.validation.counts_repeats = true,
	};
}

chash_layout chash_layout_modulo(chash_hasher hasher)
{
	chash_layout layout = chash_layout_buckets(NULL);
	layout.hasher = hasher;
	layout.validation.name_warning = NULL;
	layout.validation.weights = CHASH_WEIGHTS_NONE;
	return layout;
}
