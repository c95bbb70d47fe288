/* Weighted rendezvous hashing, which has no points and nothing to build. */
#include "core/rendezvous/rendezvous.h"
#include "core/layout/layouts.h"

chash_layout chash_layout_rendezvous(void)
{
	return (chash_layout){
		.mechanism = &chash_rendezvous_mechanism,
		.hasher = {.algorithm = &chash_xxh3},
		.validation.weights = CHASH_WEIGHTS_RENDEZVOUS,
	};
}
