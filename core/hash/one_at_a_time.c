/* Jenkins's one-at-a-time hash, as libmemcached and twemproxy have it. */
#include "core/hash/hasher.h"

static CHASH_INLINE uint32_t absorb(uint32_t h, uint32_t byte)
{
	h += byte;
	h += h << 10;
	return h ^ h >> 6;
}

static CHASH_INLINE uint32_t absorb_all(
	uint32_t h, const char *data, size_t length, bool is_unsigned)
{
	for (size_t i = 0; i < length; i++) {
		h = absorb(h, chash_byte_extend(data[i], is_unsigned));
	}
	return h;
}

static CHASH_INLINE uint32_t finish(uint32_t h)
{
	h += h << 3;
	h ^= h >> 11;
	return h + (h << 15);
}

static uint32_t hash(const char *data, size_t length, int64_t seed)
{
	(void) seed;
	return finish(absorb_all(0, data, length, false));
}

static uint32_t hash_unsigned(const char *data, size_t length, int64_t seed)
{
	(void) seed;
	return finish(absorb_all(0, data, length, true));
}

/* Ten labels in a row differ only in their last digit, so they share the state before it. */
static void count_from(uint32_t start, uint32_t count, uint32_t *out)
{
	for (uint32_t first = 0; first < count; first += 10) {
		char tens[CHASH_DECIMAL_MAX];
		uint32_t h =
			absorb_all(start, tens, first ? chash_decimal_write(first / 10, tens) : 0, true);
		for (uint32_t digit = 0; digit < CHASH_MIN(10, count - first); digit++) {
			out[first + digit] = finish(absorb(h, '0' + digit));
		}
	}
}

static void series(chash_bytes prefix, uint32_t count, uint32_t *out)
{
	count_from(absorb_all(0, prefix.data, prefix.length, false), count, out);
}

static void series_unsigned(chash_bytes prefix, uint32_t count, uint32_t *out)
{
	count_from(absorb_all(0, prefix.data, prefix.length, true), count, out);
}

const chash_algorithm chash_one_at_a_time = {hash, series, CHASH_SPREAD_EVEN, CHASH_FULL_RANGE, 1};
const chash_algorithm chash_one_at_a_time_unsigned = {
	hash_unsigned, series_unsigned, CHASH_SPREAD_EVEN, CHASH_FULL_RANGE, 1};
