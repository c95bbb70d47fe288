/* Jenkins's one-at-a-time hash, with bytes sign-extended as libmemcached reads them on x86. */
#include "core/hash/hasher.h"

static CHASH_INLINE uint32_t absorb(uint32_t h, uint32_t byte)
{
	h += byte;
	h += h << 10;
	return h ^ h >> 6;
}

static uint32_t absorb_all(uint32_t h, const char *data, size_t length)
{
	for (size_t i = 0; i < length; i++) {
		h = absorb(h, chash_byte_extend(data[i]));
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
	return finish(absorb_all(0, data, length));
}

/* Ten labels in a row differ only in their last digit, so they share the state before it. */
static void series(chash_bytes prefix, uint32_t count, uint32_t *out)
{
	uint32_t start = absorb_all(0, prefix.data, prefix.length);

	for (uint32_t first = 0; first < count; first += 10) {
		char tens[CHASH_DECIMAL_MAX];
		uint32_t h = absorb_all(start, tens, first ? chash_decimal_write(first / 10, tens) : 0);
		for (uint32_t digit = 0; digit < CHASH_MIN(10, count - first); digit++) {
			out[first + digit] = finish(absorb(h, '0' + digit));
		}
	}
}

const chash_algorithm chash_one_at_a_time = {hash, series, CHASH_SPREAD_EVEN, CHASH_FULL_RANGE, 1};
