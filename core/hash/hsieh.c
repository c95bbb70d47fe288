/* Paul Hsieh's SuperFastHash, from 0. */
#include "core/hash/hasher.h"

static uint32_t absorb_rest(uint32_t h, const char *data, size_t length, bool is_unsigned)
{
	h += chash_le32_load_short(data, CHASH_MIN(length, 2));
	switch (length) {
		case 1:
			h ^= h << 10;
			return h + (h >> 1);
		case 2:
			h ^= h << 11;
			return h + (h >> 17);
		case 3:
			h ^= h << 16 ^ chash_byte_extend(data[2], is_unsigned) << 18;
			return h + (h >> 11);
		default:
			return h;
	}
}

static uint32_t hsieh(const char *data, size_t length, bool is_unsigned)
{
	uint32_t h = 0;

	for (; length >= 4; data += 4, length -= 4) {
		uint32_t word = chash_le32_load(data);
		h += word & 0xffff;
		h ^= h << 16 ^ word >> 16 << 11;
		h += h >> 11;
	}
	h = absorb_rest(h, data, length, is_unsigned);
	h ^= h << 3;
	h += h >> 5;
	h ^= h << 4;
	h += h >> 17;
	h ^= h << 25;
	return h + (h >> 6);
}

static uint32_t hash(const char *data, size_t length, int64_t seed)
{
	(void) seed;
	return hsieh(data, length, false);
}

static uint32_t hash_unsigned(const char *data, size_t length, int64_t seed)
{
	(void) seed;
	return hsieh(data, length, true);
}

const chash_algorithm chash_hsieh = {hash, NULL, CHASH_SPREAD_EVEN, CHASH_FULL_RANGE, 1};
const chash_algorithm chash_hsieh_unsigned = {
	hash_unsigned, NULL, CHASH_SPREAD_EVEN, CHASH_FULL_RANGE, 1};
