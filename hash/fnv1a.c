/* 32-bit FNV-1a. */
#include "hash/hasher.h"

static uint32_t hash(const char *data, size_t length, int64_t seed)
{
	(void) seed;
	uint32_t h = 0x811c9dc5;
	for (size_t i = 0; i < length; i++) {
		h = (h ^ (uint8_t) data[i]) * 0x01000193;
	}
	return h;
}

const chash_algorithm chash_fnv1a = {hash, NULL, CHASH_SPREAD_EVEN, CHASH_FULL_RANGE, 1};
