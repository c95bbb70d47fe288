/* Searches and edits a sorted table, so that a change to a large ring does not sort it again. */
#include "core/ring/table.h"
#include "core/host.h"

/* The first entry that is not less than the key, by `order` or, without one, as a number. */
static uint32_t lower_bound(const chash_table *table, chash_entry key, const chash_order *order)
{
	uint32_t bucket = chash_table_bucket(table, CHASH_POSITION(key));
	uint32_t low = table->index[bucket];
	uint32_t high = table->index[bucket + 1];

	while (low < high) {
		uint32_t middle = low + (high - low) / 2;
		chash_entry entry = table->entries[middle];
		if (order ? chash_order_less(order, entry, key) : entry < key) {
			low = middle + 1;
		} else {
			high = middle;
		}
	}
	return low;
}

uint32_t chash_table_bisect(const chash_table *table, uint32_t position)
{
	return lower_bound(table, CHASH_ENTRY(position, 0), NULL);
}

bool chash_table_holds(const chash_table *table, chash_entry entry, const chash_order *order)
{
	return table->entries[lower_bound(table, entry, order)] == entry;
}

/* How many entries from `first` on are on this position. */
static uint32_t count_on(const chash_table *table, uint32_t first, uint32_t position)
{
	uint32_t end = first;
	while (end < table->count && CHASH_POSITION(table->entries[end]) == position) {
		end++;
	}
	return end - first;
}

static void rebuild_index(chash_table *table, uint32_t buckets)
{
	table->buckets = buckets;
	memset(table->index, 0, chash_table_index_size(buckets));
	for (uint32_t i = 0; i < table->count; i++) {
		table->index[chash_table_bucket(table, CHASH_POSITION(table->entries[i])) + 1]++;
	}
	for (uint32_t bucket = 0; bucket < buckets; bucket++) {
		table->index[bucket + 1] += table->index[bucket];
	}
}

/* In blocks of a fixed size, which compilers vectorize even at -O2. */
static void add_to_each(uint32_t *numbers, size_t count, uint32_t term)
{
	for (; count >= 16; numbers += 16, count -= 16) {
		for (size_t i = 0; i < 16; i++) {
			numbers[i] += term;
		}
	}
	for (size_t i = 0; i < count; i++) {
		numbers[i] += term;
	}
}

static void shift_index(chash_table *table, const chash_table *added)
{
	uint32_t end = table->buckets + 1;
	for (uint32_t before = added->count; before > 0; before--) {
		uint32_t start = chash_table_bucket(table, CHASH_POSITION(added->entries[before - 1])) + 1;
		add_to_each(table->index + start, end - start, before);
		end = start;
	}
}

static void insert(chash_table *table, const chash_table *added, const chash_order *order)
{
	uint32_t count = table->count + added->count;
	bool outgrown = count > table->buckets + table->buckets / 4;

	table->entries = chash_realloc(table->entries, chash_table_entries_size(count));
	if (outgrown) {
		table->index = chash_realloc(table->index, chash_table_index_size(count));
	}

	/* From the top down. What lies above `end` has moved, but is still no less than the position
	 * being searched for, so the old index serves throughout. */
	uint32_t end = table->count;
	for (uint32_t before = added->count; before > 0; before--) {
		chash_entry entry = added->entries[before - 1];
		uint32_t at = chash_table_search(table, CHASH_POSITION(entry));
		chash_entry *from = table->entries + at;
		memmove(from + before, from, (end - at) * sizeof(chash_entry));
		from[before - 1] = entry;
		end = at;
	}
	table->count = count;
	chash_table_pad(table);
	if (outgrown) {
		rebuild_index(table, count);
	} else {
		shift_index(table, added);
	}

	for (uint32_t i = 0; i < added->count;) {
		uint32_t position = CHASH_POSITION(added->entries[i]);
		uint32_t first = chash_table_search(table, position);
		chash_order_sort(order, table->entries + first, count_on(table, first, position));
		i += count_on(added, i, position);
	}
}

/* The smaller goes into the larger. */
void chash_table_merge(chash_table *table, chash_table *added, const chash_order *order)
{
	if (added->count <= table->count) {
		insert(table, added, order);
		chash_table_free(added);
		return;
	}
	insert(added, table, order);
	chash_table_free(table);
	*table = *added;
}

void chash_table_clear(chash_table *table, uint32_t position, uint32_t slots, uint32_t removed_slot,
	const chash_order *order)
{
	uint32_t first = chash_table_search(table, position);
	uint32_t count = count_on(table, first, position);
	chash_entry *entries = table->entries + first;
	uint32_t cleared = 0;

	for (uint32_t i = 0; i < count; i++) {
		if (CHASH_SLOT(entries[i]) < slots) {
			entries[i] = CHASH_ENTRY(position, removed_slot);
			cleared++;
		}
	}
	if (cleared > 0 && cleared < count) {
		chash_order_sort(order, entries, count);
	}
}

void chash_table_renumber(chash_table *table, const uint32_t *new_slots)
{
	uint32_t kept = 0;
	for (uint32_t i = 0; i < table->count; i++) {
		uint32_t slot = new_slots[CHASH_SLOT(table->entries[i])];
		table->entries[kept] = CHASH_ENTRY(CHASH_POSITION(table->entries[i]), slot);
		kept += slot != UINT32_MAX;
	}
	table->count = kept;
	chash_table_pad(table);
	rebuild_index(table, CHASH_MIN(table->buckets, CHASH_MAX(kept, 1)));
}

void chash_table_trim(chash_table *table)
{
	table->entries = chash_realloc(table->entries, chash_table_entries_size(table->count));
	table->index = chash_realloc(table->index, chash_table_index_size(table->buckets));
}

chash_table chash_table_copy(const chash_table *table)
{
	chash_table copy = *table;
	if (table->entries) {
		size_t entries = chash_table_entries_size(table->count);
		size_t index = chash_table_index_size(table->buckets);
		copy.entries = memcpy(chash_alloc(entries), table->entries, entries);
		copy.index = memcpy(chash_alloc(index), table->index, index);
	}
	return copy;
}

void chash_table_free(chash_table *table)
{
	chash_free(table->entries);
	chash_free(table->index);
	*table = (chash_table){0};
}
