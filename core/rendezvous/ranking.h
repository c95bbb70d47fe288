/* A hash's list under rendezvous, computed exactly. */
#ifndef CHASH_CORE_RENDEZVOUS_RANKING_H
#define CHASH_CORE_RENDEZVOUS_RANKING_H

#include "core/fleet/mechanism.h"
#include "core/hash/kernels.h"

static CHASH_INLINE uint32_t chash_ranking_draw(const chash_server *server, uint32_t hash)
{
	uint32_t draw = hash ^ (uint32_t) server->name_hash;
	CHASH_DRAW(draw, (uint32_t) (server->name_hash >> 32));
	return draw;
}

/* As a mechanism's `list`. */
uint32_t chash_ranking_list(
	chash_fleet *fleet, uint32_t hash, uint32_t count, chash_filter filter, chash_server **out);

#endif
