/* The ring: servers in, the owner of a hash out.
 *
 * Adding a server only records it. The first lookups make the points and scan them; once scanning
 * has cost as much as sorting would, the ring sorts them into a table. Both ways give the same
 * answers. So a lookup may allocate, but it never moves a server: pointers to servers stay valid
 * until one is added or removed. */
#ifndef CHASH_RING_H
#define CHASH_RING_H

#include "ring/table.h"

typedef struct chash_ring {
	/* The table has every server's points and the layout needs no more than a search. */
	bool direct;
	/* The layout's search, ready for use. */
	uint32_t flip;
	uint32_t step;
	/* The function that hashes a whole key, if that is all that the layout does to one; or NULL. */
	uint32_t (*hash)(const char *data, size_t length, int64_t seed);
	chash_table table;
	chash_servers servers;
	chash_layout layout;
	/* The points of the slots that are not in the table. */
	chash_runs runs;
	/* Points of gone servers that the runs or the table may still hold. */
	uint32_t stale;
	uint64_t scans;
	/* What scans have cost beyond finding the nearest point: for lists, and to pass down servers.
	 */
	uint64_t list_cost;
	/* Scans before sorting; if negative, as many as cost what sorting does. */
	int64_t sort_after;
} chash_ring;

/* Does not allocate. What the layout borrows must outlive the ring's use. */
void chash_ring_init(chash_ring *ring, const chash_layout *layout, int64_t sort_after);

/* Does not read the layout, and leaves an empty ring. */
void chash_ring_free(chash_ring *ring);

/* `copy` must be empty. */
void chash_ring_copy(chash_ring *copy, const chash_ring *ring);

chash_server *chash_ring_find(const chash_ring *ring, chash_bytes name);

/* Whether a ring of this size is within the limits. */
chash_status chash_ring_check_size(uint64_t servers, uint64_t points);

/* Adds a server or sets its weight; on failure nothing changes. `positions` is NULL unless
 * chash_layout_needs_positions(), and then has as many as chash_layout_admit() says. The ring frees
 * it in every case. */
chash_status chash_ring_add(
	chash_ring *ring, chash_bytes name, double weight, chash_list *positions);

/* As chash_ring_add() with no positions, but refuses a server that is present. */
chash_status chash_ring_add_new(
	chash_ring *ring, chash_bytes name, double weight, chash_server **added);

void chash_ring_remove(chash_ring *ring, chash_server *server);

/* Brings the table up to date with all servers. */
void chash_ring_sort(chash_ring *ring);

/* Says that this many lookups will follow, so that the ring does not scan only to sort after all.
 */
void chash_ring_expect(chash_ring *ring, uint32_t lookups);

/* The numbers of the server's points that the removal of others has cleared, ascending, or NULL.
 * Set as the `cleared` of a server just added, they restore its history. The caller frees them. */
chash_list *chash_ring_cleared(chash_ring *ring, const chash_server *server);

/* Writes the first `count` distinct servers that are up, the owner first, and returns how many
 * there are. */
uint32_t chash_ring_walk(chash_ring *ring, uint32_t hash, uint32_t count, chash_server **out);

/* Where the upward search for a hash starts, among stored positions. */
static CHASH_INLINE uint32_t chash_ring_probe(const chash_ring *ring, uint32_t hash)
{
	return (hash ^ ring->flip) + ring->step;
}

/* The owner of a hash in the usual case of a sorted ring, and NULL where it takes a walk. */
static CHASH_INLINE chash_server *chash_ring_peek(const chash_ring *ring, uint32_t hash)
{
	if (!CHASH_LIKELY(ring->direct)) {
		return NULL;
	}
	uint32_t slot = CHASH_SLOT(chash_table_peek(&ring->table, chash_ring_probe(ring, hash)));
	if (CHASH_LIKELY(slot != UINT32_MAX && ring->servers.slots[slot].state == CHASH_UP)) {
		return &ring->servers.slots[slot];
	}
	return NULL;
}

/* The owner of a hash, or NULL if no server that is up has a point. */
static CHASH_INLINE chash_server *chash_ring_lookup(chash_ring *ring, uint32_t hash)
{
	chash_server *server = chash_ring_peek(ring, hash);
	if (CHASH_LIKELY(server)) {
		return server;
	}
	chash_server *walked;
	return chash_ring_walk(ring, hash, 1, &walked) ? walked : NULL;
}

/* Steps through a sorted ring's entries in order, leaving out those that hold no position. */
typedef struct chash_cursor {
	uint32_t at;
	uint32_t left;
	uint64_t held; /* the last position given, or a value that is none */
} chash_cursor;

/* `at` is the first entry on its position, or the table's count. */
static CHASH_INLINE chash_cursor chash_cursor_start(const chash_ring *ring, uint32_t at)
{
	return (chash_cursor){at, ring->table.count, UINT64_MAX};
}

/* The server of the next point, whose stored position is then `held`; NULL after a full turn. */
static CHASH_INLINE chash_server *chash_cursor_next(chash_cursor *cursor, const chash_ring *ring)
{
	while (cursor->left > 0) {
		cursor->left--;
		if (!CHASH_LIKELY(cursor->at < ring->table.count)) {
			cursor->at = 0;
		}
		chash_entry entry = ring->table.entries[cursor->at++];
		chash_server *server = &ring->servers.slots[CHASH_SLOT(entry)];
		if (server->state != CHASH_GONE
			&& (CHASH_POSITION(entry) != cursor->held || !ring->layout.exclusive)) {
			cursor->held = CHASH_POSITION(entry);
			return server;
		}
	}
	return NULL;
}

#endif
