/* The sum of the bytes: a poor hash that classic PHP rings use. */
#include "core/hash/hasher.h"

static uint32_t hash(const char *data, size_t length, int64_t seed)
{
	(void) seed;
	uint32_t sum = 0;
	for (size_t i = 0; i < length; i++) {
		sum += (uint8_t) data[i];
	}
	return sum;
}

const chash_algorithm chash_byte_sum = {.hash = hash, .spread = CHASH_SPREAD_UNEVEN};
