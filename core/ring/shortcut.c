/* Cuts the hashes into buckets so fine that most hold no point, and so have a single owner. */
#include "core/ring/shortcut.h"
#include "core/host.h"
#include "core/ring/cursor.h"

/* A lookup in a bucket with a point costs a mispredicted branch and then the search. So one bucket
 * in 8 to 16 has a point, or one in 4 in the largest table. Finer ones lose as much in cache misses
 * as they save. */
#define BUCKETS_PER_POINT 8
#define MIN_BUCKETS_OF_POINT 4
#define MAX_BITS 17

/* Filling writes blocks of one size, which may reach past the end. */
#define BLOCK 32

static void fill(uint8_t *buckets, uint32_t from, uint32_t end, uint8_t slot)
{
	for (; from < end; from += BLOCK) {
		memset(buckets + from, slot, BLOCK);
	}
}

static void reverse(uint8_t *buckets, uint32_t count)
{
	for (uint32_t i = 0; i < count / 2; i++) {
		uint8_t low = buckets[i];
		buckets[i] = buckets[count - 1 - i];
		buckets[count - 1 - i] = low;
	}
}

static uint8_t bits_for(uint64_t points)
{
	uint8_t bits = 1;
	while (bits < MAX_BITS && 1u << bits < points * BUCKETS_PER_POINT) {
		bits++;
	}
	return bits;
}

size_t chash_ring_shortcut_size(uint32_t points)
{
	return (size_t) 1 << bits_for(points);
}

void chash_ring_make_shortcut(chash_fleet *fleet)
{
	chash_cursor cursor = chash_cursor_start(fleet, 0);
	uint64_t points = cursor.table->count;
	uint8_t bits = bits_for(points);
	uint32_t count = 1u << bits;
	const chash_server *first = chash_cursor_next(&cursor);
	if (!first || fleet->servers.used > CHASH_SHORTCUT_NONE
		|| count < points * MIN_BUCKETS_OF_POINT) {
		return;
	}

	uint8_t *buckets = chash_alloc(count + BLOCK);
	uint32_t filled = 0;
	for (const chash_server *server = first; server; server = chash_cursor_next(&cursor)) {
		uint32_t bucket = (uint32_t) cursor.stored >> (32 - bits);
		fill(buckets, filled, bucket, (uint8_t) (server - cursor.slots));
		buckets[bucket] = CHASH_SHORTCUT_NONE;
		filled = bucket + 1;
	}
	fill(buckets, filled, count, (uint8_t) (first - cursor.slots));
	if (cursor.flip) {
		reverse(buckets, count);
	}
	fleet->shortcut = buckets;
	fleet->shortcut_shift = 32 - bits;
}
