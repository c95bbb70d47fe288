/* A key's owner and its list, past servers that are down. */
#ifndef CHASH_CORE_FLEET_LOOKUP_H
#define CHASH_CORE_FLEET_LOOKUP_H

#include "core/fleet/mechanism.h"

/* Writes the first `count` distinct servers that are up, the owner first, and returns how many
 * there are. */
uint32_t chash_fleet_replicas(
	chash_fleet *fleet, uint32_t hash, uint32_t count, chash_server **out);

chash_server *chash_fleet_first_replica(chash_fleet *fleet, uint32_t hash);

/* The owner of a hash, or NULL if there is no server to give. */
static CHASH_INLINE chash_server *chash_fleet_owner(chash_fleet *fleet, uint32_t hash)
{
	if (fleet->shortcut) {
		uint8_t slot = fleet->shortcut[hash >> fleet->shortcut_shift];
		if (CHASH_LIKELY(
				slot != CHASH_SHORTCUT_NONE && fleet->servers.slots[slot].state == CHASH_UP)) {
			return &fleet->servers.slots[slot];
		}
	}
	chash_fleet_offer_once(fleet);
	chash_server *server =
		CHASH_LIKELY(fleet->servers.count > 0) ? fleet->layout.mechanism->owner(fleet, hash) : NULL;
	return CHASH_LIKELY(server && server->state == CHASH_UP)
		? server
		: chash_fleet_first_replica(fleet, hash);
}

/* Whether chash_fleet_lookup() can be used. Otherwise the caller hashes the key itself. */
static CHASH_INLINE bool chash_fleet_hashes_whole_keys(const chash_fleet *fleet)
{
	return fleet->hash != NULL;
}

/* The usual lookup. */
static CHASH_INLINE chash_server *chash_fleet_lookup(chash_fleet *fleet, chash_bytes key)
{
	return chash_fleet_owner(fleet, fleet->hash(key.data, key.length, fleet->layout.hasher.seed));
}

#endif
