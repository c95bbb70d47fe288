/* MurmurHash2, seeded by the length as libmemcached and twemproxy seed it. */
#include "core/hash/hasher.h"

#define FACTOR 0x5bd1e995u

static uint32_t hash(const char *data, size_t length, int64_t seed)
{
	(void) seed;
	uint32_t h = 0xdeadbeef * (uint32_t) length ^ (uint32_t) length;

	for (; length >= 4; data += 4, length -= 4) {
		uint32_t word = chash_le32_load(data) * FACTOR;
		h = h * FACTOR ^ (word ^ word >> 24) * FACTOR;
	}
	if (length > 0) {
		h = (h ^ chash_le32_load_short(data, length)) * FACTOR;
	}
	h = (h ^ h >> 13) * FACTOR;
	return h ^ h >> 15;
}

const chash_algorithm chash_murmur = {hash, NULL, CHASH_SPREAD_EVEN, CHASH_FULL_RANGE, 1};
