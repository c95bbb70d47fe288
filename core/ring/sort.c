/* Sorts runs of points into a table, by counting them into the buckets that become its index. */
#include "core/ring/sort.h"
#include "core/host.h"

/* A fuller bucket is a sign of clustered points, and is not left to insertion sort. */
#define CROWDED 32

/* Scattering points over a table that is out of cache waits for memory at each of them. A larger
 * table is first split into groups of buckets that are then sorted in cache. */
#define LARGE (1u << 18)
#define GROUP_BITS 11
#define MAX_GROUP_SIZE (4u << GROUP_BITS)

/* Turns sizes into starts, and returns the sizes ORed together: no less than the largest. */
static uint32_t sizes_to_starts(uint32_t *sizes, uint32_t count, uint32_t start)
{
	uint32_t bound = 0;
	for (uint32_t i = 0; i < count; i++) {
		uint32_t size = sizes[i];
		sizes[i] = start;
		start += size;
		bound |= size;
	}
	return bound;
}

/* A group is 2^bits buckets. Sets next[g] to where group g starts, and returns an upper bound on
 * the groups' sizes. */
static CHASH_INLINE uint32_t count_groups(
	const chash_table table, const uint32_t *points, uint32_t *next, int bits)
{
	uint32_t groups = ((table.buckets - 1) >> bits) + 1;
	memset(next, 0, groups * sizeof(uint32_t));
	for (uint32_t i = 0; i < table.count; i++) {
		next[chash_table_bucket(&table, points[i]) >> bits]++;
	}
	return sizes_to_starts(next, groups, 0);
}

/* Filling a group moves its `next` to its end. For single buckets, that makes the index. */
static CHASH_INLINE void fill_groups(
	const chash_table table, const chash_unsorted *unsorted, uint32_t *next, int bits)
{
	const uint32_t *points = unsorted->points;
	for (uint32_t run = 0, i = 0; run < unsorted->count; run++) {
		uint32_t slot = unsorted->first_slot + run;
		for (uint32_t end = unsorted->starts[run + 1]; i < end; i++) {
			uint32_t point = points[i];
			table.entries[next[chash_table_bucket(&table, point) >> bits]++] =
				CHASH_ENTRY(point, slot);
		}
	}
}

static uint32_t distribute_groups(const chash_table table, const uint32_t *ends, uint32_t largest)
{
	chash_entry *group = chash_alloc(largest * sizeof(chash_entry));
	uint32_t *next = table.index + 1;
	uint32_t bound = 0;

	for (uint32_t first = 0, start = 0; first < table.buckets; first += 1u << GROUP_BITS) {
		uint32_t buckets = CHASH_MIN(table.buckets - first, 1u << GROUP_BITS);
		uint32_t size = ends[first >> GROUP_BITS] - start;

		memcpy(group, table.entries + start, size * sizeof(chash_entry));
		memset(next + first, 0, buckets * sizeof(uint32_t));
		for (uint32_t i = 0; i < size; i++) {
			next[chash_table_bucket(&table, CHASH_POSITION(group[i]))]++;
		}
		bound |= sizes_to_starts(next + first, buckets, start);
		for (uint32_t i = 0; i < size; i++) {
			table.entries[next[chash_table_bucket(&table, CHASH_POSITION(group[i]))]++] = group[i];
		}
		start += size;
	}
	chash_free(group);
	return bound;
}

/* Puts every point into its bucket, and bounds the buckets' sizes. */
static uint32_t distribute(const chash_table *table, const chash_unsorted *unsorted)
{
	table->index[0] = 0;
	if (table->count > LARGE) {
		uint32_t *next = chash_alloc(((table->buckets >> GROUP_BITS) + 1) * sizeof(uint32_t));
		uint32_t largest = count_groups(*table, unsorted->points, next, GROUP_BITS);
		if (largest <= MAX_GROUP_SIZE) {
			fill_groups(*table, unsorted, next, GROUP_BITS);
			uint32_t bound = distribute_groups(*table, next, largest);
			chash_free(next);
			return bound;
		}
		chash_free(next);
	}
	uint32_t bound = count_groups(*table, unsorted->points, table->index + 1, 0);
	fill_groups(*table, unsorted, table->index + 1, 0);
	return bound;
}

static void sort_crowded_buckets(const chash_table *table)
{
	for (uint32_t bucket = 0; bucket < table->buckets; bucket++) {
		uint32_t size = table->index[bucket + 1] - table->index[bucket];
		if (size >= CROWDED) {
			chash_order_sort(NULL, table->entries + table->index[bucket], size);
		}
	}
}

static CHASH_INLINE void exchange(chash_entry *low, chash_entry *high)
{
	chash_entry least = CHASH_MIN(*low, *high);
	*high = CHASH_MAX(*low, *high);
	*low = least;
}

/* Insertion sort. Few entries are more than three places out, so the three largest so far ride in
 * registers, and the common case has no branch to mispredict. The padding pushes them out at the
 * end. Returns whether two entries may share a position. */
static bool sort_within_buckets(chash_entry *entries, uint32_t count)
{
	chash_entry a = entries[0], b = entries[1], c = entries[2];
	chash_entry last = 0;
	bool shared = false;

	exchange(&a, &b);
	exchange(&b, &c);
	exchange(&a, &b);
	for (size_t i = 0; i < count; i++) {
		chash_entry d = entries[i + 3];
		exchange(&c, &d);
		exchange(&b, &c);
		exchange(&a, &b);
		if (CHASH_LIKELY(a > (last | UINT32_MAX))) {
			entries[i] = last = a;
		} else {
			size_t at = i;
			for (; at > 0 && entries[at - 1] > a; at--) {
				entries[at] = entries[at - 1];
			}
			entries[at] = a;
			last = entries[i];
			shared |= (at > 0 && CHASH_POSITION(entries[at - 1] ^ a) == 0)
				|| (at < i && CHASH_POSITION(entries[at + 1] ^ a) == 0);
		}
		a = b;
		b = c;
		c = d;
	}
	return shared;
}

static void sort_shared_positions(const chash_table *table, const chash_order *order)
{
	for (size_t i = 1; i < table->count; i++) {
		if (CHASH_LIKELY(CHASH_POSITION(table->entries[i - 1] ^ table->entries[i]) != 0)) {
			continue;
		}
		chash_entry *first = &table->entries[i - 1];
		size_t size = 2;
		while (i - 1 + size < table->count && CHASH_POSITION(first[size] ^ *first) == 0) {
			size++;
		}
		chash_order_sort(order, first, size);
		i += size - 1;
	}
}

chash_table chash_table_sort(const chash_unsorted *unsorted, const chash_order *order)
{
	chash_table table = {.count = chash_unsorted_point_count(unsorted)};
	table.buckets = CHASH_MAX(table.count, 1);
	table.entries = chash_alloc(chash_table_entries_size(table.count));
	table.index = chash_alloc(chash_table_index_size(table.buckets));

	chash_table_pad(&table);
	if (distribute(&table, unsorted) >= CROWDED) {
		sort_crowded_buckets(&table);
	}
	if (sort_within_buckets(table.entries, table.count) && order) {
		sort_shared_positions(&table, order);
	}
	return table;
}
