/* The ring as a mechanism. Its parts are in ring/. */
#include "ring.h"
#include "ring/arcs.h"
#include "ring/points.h"
#include "ring/walk.h"

const chash_mechanism chash_ring_mechanism = {
	.owner = chash_ring_owner,
	.list = chash_ring_list,
	.share = chash_ring_share,
	.update = chash_ring_update,
	.remove = chash_ring_remove,
	.tidy = chash_ring_tidy,
	.expect = chash_ring_expect,
	.copy = chash_ring_copy,
	.release = chash_ring_release,
};
