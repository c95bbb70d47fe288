/* Steps through a sorted ring's entries in order, leaving out those that hold no position. */
#ifndef CHASH_CORE_RING_CURSOR_H
#define CHASH_CORE_RING_CURSOR_H

#include "core/ring/points.h"

typedef struct chash_cursor {
	const chash_table *table;
	chash_server *slots;
	bool is_exclusive;
	uint32_t flip;
	uint32_t at;
	uint32_t left;
	uint64_t stored; /* the last position given, as the table has it; or a value that is none */
} chash_cursor;

/* Starts at the first point that the search meets from a stored position. */
static CHASH_INLINE chash_cursor chash_cursor_start(const chash_fleet *fleet, uint32_t stored)
{
	const chash_ring *ring = fleet->state;
	return (chash_cursor){&ring->table, fleet->servers.slots, fleet->layout.ring.is_exclusive,
		ring->flip, chash_table_search(&ring->table, stored), ring->table.count, UINT64_MAX};
}

/* The server of the next point; NULL after a full turn. */
static CHASH_INLINE chash_server *chash_cursor_next(chash_cursor *cursor)
{
	while (cursor->left > 0) {
		cursor->left--;
		if (CHASH_UNLIKELY(cursor->at >= cursor->table->count)) {
			cursor->at = 0;
		}
		chash_entry entry = cursor->table->entries[cursor->at++];
		chash_server *server = &cursor->slots[CHASH_SLOT(entry)];
		if (server->state != CHASH_REMOVED
			&& (CHASH_POSITION(entry) != cursor->stored || !cursor->is_exclusive)) {
			cursor->stored = CHASH_POSITION(entry);
			return server;
		}
	}
	return NULL;
}

/* The position of the point that chash_cursor_next() returned last. */
static CHASH_INLINE uint32_t chash_cursor_position(const chash_cursor *cursor)
{
	return (uint32_t) cursor->stored ^ cursor->flip;
}

#endif
