/* The servers of a fleet, in the order added, with an index by name. */
#ifndef CHASH_CORE_FLEET_SERVERS_H
#define CHASH_CORE_FLEET_SERVERS_H

#include "core/hash/bytes.h"

/* Numbers in one allocation, freed with chash_free(). */
typedef struct chash_numbers {
	uint32_t count;
	uint32_t items[];
} chash_numbers;

typedef enum chash_state {
	CHASH_UP,
	CHASH_DOWN,
	/* Removed. The slot stays, so that no point needs a new owner number, until compaction. */
	CHASH_REMOVED,
} chash_state;

typedef struct chash_server {
	chash_bytes name; /* retained through host.h; not to be read once the server is removed */
	uint8_t state;
	bool seen; /* scratch for a walk; false between calls */
	bool is_unreachable; /* known to be in no list; see core/fleet/reachable.h */
	uint32_t zone; /* its number from 1, or 0; see core/fleet/zones.h */
	uint32_t points; /* how many it counts for against the limit */
	double weight;
	uint64_t name_hash; /* XXH3-64 */
	chash_numbers *positions; /* owned; its points where the host hashed them, else NULL */
	chash_numbers
		*cleared; /* owned; ascending numbers of points it was restored without, or NULL */
} chash_server;

/* A server's slot is its index in `slots`. All zero means an empty set. A pointer to a server is
 * valid until a server is added or removed. */
typedef struct chash_servers {
	chash_server *slots;
	uint32_t *cells; /* open addressing: a slot plus one, or 0 */
	uint32_t used; /* slots, removed ones included */
	uint32_t count;
	uint32_t capacity;
	uint32_t points;
	/* So many slots were filled in and indexed ahead; or 0. A cell for a slot beyond `used` matches
	 * no name. See chash_frozen_foresee(). */
	uint32_t foreseen;
	bool are_all_borrowed; /* every name is a frozen fleet's, so there is nothing to release */
} chash_servers;

/* Runs the statement after it with `server` pointing to each present server in turn. */
#define CHASH_EACH_SERVER(servers, server) \
	for (uint32_t server##_slot = 0; server##_slot < (servers)->used; server##_slot++) \
		for (chash_server *server = &(servers)->slots[server##_slot]; /* NOLINT */ \
			 (server) && (server)->state != CHASH_REMOVED; (server) = NULL)

/* The items are not set. */
chash_numbers *chash_numbers_alloc(uint32_t count);

chash_server *chash_servers_find(const chash_servers *servers, chash_bytes name, uint64_t hash);

/* Takes the slots that were foreseen and not used out of the index. */
void chash_servers_end_foresight(chash_servers *servers);

/* Makes room for `extra` more. */
void chash_servers_reserve(chash_servers *servers, uint32_t extra);

/* The name must be absent. The new server is up and has no points. */
chash_server *chash_servers_append(chash_servers *servers, chash_bytes name, uint64_t hash);

/* Appends a name, or returns NULL if it is present. There must be room for it. */
chash_server *chash_servers_append_new(chash_servers *servers, chash_bytes name);

/* See chash_fleet_take_names(). */
bool chash_servers_take_names(
	chash_servers *servers, uint32_t count, double weight, uint32_t points);

/* The slot of a name, which is appended if it is absent. */
uint32_t chash_servers_intern(chash_servers *servers, chash_bytes name, uint64_t hash);

void chash_servers_remove(chash_servers *servers, chash_server *server);

/* Whether so many slots are those of removed servers that compacting is worth its cost. */
static inline bool chash_servers_are_sparse(const chash_servers *servers)
{
	return servers->used > 2 * servers->count + 16;
}

/* Closes up the slots of removed servers, keeping the order. Does not allocate. */
void chash_servers_compact(chash_servers *servers);

chash_servers chash_servers_copy(const chash_servers *servers);

/* Writes the slots and a new index into a block of chash_servers_size(servers->used) bytes. Nothing
 * is retained. */
chash_servers chash_servers_pack(const chash_servers *servers, void *block);

size_t chash_servers_size(uint32_t capacity);

void chash_servers_free(chash_servers *servers);

#endif
