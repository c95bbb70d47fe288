/* The order of servers, and the sorting of entries that stand for them. */
#ifndef CHASH_CORE_FLEET_ORDER_H
#define CHASH_CORE_FLEET_ORDER_H

#include "core/fleet/servers.h"

/* Whether a comes before b. Of two servers, the one added first has the lower address. */
typedef bool (*chash_precedes)(const chash_server *a, const chash_server *b);

bool chash_precedes_by_name(const chash_server *a, const chash_server *b);
bool chash_precedes_if_earlier(const chash_server *a, const chash_server *b);
bool chash_precedes_if_later(const chash_server *a, const chash_server *b);

/* A position in the high half, and a server's slot in the low half. */
typedef uint64_t chash_entry;

#define CHASH_ENTRY(position, slot) ((chash_entry) (position) << 32 | (slot))
#define CHASH_POSITION(entry) ((uint32_t) ((entry) >> 32))
#define CHASH_SLOT(entry) ((uint32_t) (entry))

/* Orders entries by position, and on one position by server, with removed servers last. */
typedef struct chash_order {
	const chash_server *slots;
	chash_precedes precedes;
} chash_order;

bool chash_order_less(const chash_order *order, chash_entry a, chash_entry b);

/* Without an order, entries are compared as numbers. */
void chash_order_sort(const chash_order *order, chash_entry *entries, size_t count);

#endif
