/* Sorted points with a bucket index: 12 bytes a point, searched in constant time. */
#ifndef CHASH_CORE_RING_TABLE_H
#define CHASH_CORE_RING_TABLE_H

#include "core/fleet/order.h"

/* A search compares this many entries at once, so as many more follow the last, all ones. */
#define CHASH_WINDOW 4

/* All zero means that there is no table. Entries ascend by position, and on one position by
 * `chash_order`. */
typedef struct chash_table {
	chash_entry *entries;
	/* index[b] is the number of entries in the buckets below b, for b up to `buckets`. */
	uint32_t *index;
	uint32_t buckets;
	uint32_t count;
} chash_table;

static CHASH_INLINE uint32_t chash_table_bucket(const chash_table *table, uint32_t position)
{
	return (uint32_t) ((uint64_t) position * table->buckets >> 32);
}

uint32_t chash_table_bisect(const chash_table *table, uint32_t position);

/* The first entry at or after a position, or `count` if there is none. */
static CHASH_INLINE uint32_t chash_table_search(const chash_table *table, uint32_t position)
{
	uint32_t first = table->index[chash_table_bucket(table, position)];
	const chash_entry *window = table->entries + first;
	chash_entry key = CHASH_ENTRY(position, 0);

	if (CHASH_LIKELY(window[3] >= key)) {
		return first + (window[0] < key) + (window[1] < key) + (window[2] < key);
	}
	return chash_table_bisect(table, position);
}

/* entry >= key ? yes : no. The outcome is a coin toss, so it must not become a branch. */
static CHASH_INLINE chash_entry chash_entry_choose(
	chash_entry entry, chash_entry key, chash_entry yes, chash_entry no)
{
#ifdef __GNUC__
	/* With both values in registers already, the compiler has nothing to gain by one. */
	__asm__("" : "+r"(yes), "+r"(no));
#endif
	return entry >= key ? yes : no;
}

/* The entry that chash_table_search() finds; all ones if there is none, or if it is not among the
 * first few of its bucket. Choosing among values saves the wait for a second load. */
static CHASH_INLINE chash_entry chash_table_peek(const chash_table *table, uint32_t position)
{
	const chash_entry *window = table->entries + table->index[chash_table_bucket(table, position)];
	chash_entry key = CHASH_ENTRY(position, 0);
	chash_entry low = chash_entry_choose(window[0], key, window[0], window[1]);
	chash_entry high = chash_entry_choose(window[2], key, window[2], window[3]);

	return CHASH_LIKELY(window[3] >= key) ? chash_entry_choose(window[1], key, low, high)
										  : UINT64_MAX;
}

/* Adds the entries of another table, and frees that. */
void chash_table_merge(chash_table *table, chash_table *added, const chash_order *order);

/* Gives a position's entries of the slots below `slots` to a removed server. */
void chash_table_clear(chash_table *table, uint32_t position, uint32_t slots, uint32_t removed_slot,
	const chash_order *order);

/* Needs every removed server to have been cleared from the position. */
bool chash_table_holds(const chash_table *table, chash_entry entry, const chash_order *order);

/* Gives each entry the slot new_slots[its slot], or drops it where that is UINT32_MAX. Does not
 * allocate. */
void chash_table_renumber(chash_table *table, const uint32_t *new_slots);

/* Returns the memory that dropped entries left. */
void chash_table_trim(chash_table *table);

chash_table chash_table_copy(const chash_table *table);

void chash_table_free(chash_table *table);

static inline size_t chash_table_entries_size(uint32_t count)
{
	return ((size_t) count + CHASH_WINDOW) * sizeof(chash_entry);
}

static inline size_t chash_table_index_size(uint32_t buckets)
{
	return ((size_t) buckets + 1) * sizeof(uint32_t);
}

static inline void chash_table_pad(chash_table *table)
{
	memset(table->entries + table->count, 0xff, CHASH_WINDOW * sizeof(chash_entry));
}

#endif
