/* FNV in 32 bits: the standard FNV-1a, and the four of libmemcached and twemproxy. Those read bytes
 * as signed, and their "64" keep only the low halves of the 64-bit constants. */
#include "core/hash/hasher.h"

#define BASIS_32 0x811c9dc5
#define PRIME_32 0x01000193
#define BASIS_64 0x84222325
#define PRIME_64 0x1b3

static CHASH_INLINE uint32_t fnv(
	const char *data, size_t length, uint32_t h, uint32_t prime, bool xors_first)
{
	for (size_t i = 0; i < length; i++) {
		uint32_t byte = chash_byte_extend(data[i]);
		h = xors_first ? (h ^ byte) * prime : h * prime ^ byte;
	}
	return h;
}

static uint32_t fnv1a(const char *data, size_t length, int64_t seed)
{
	(void) seed;
	uint32_t h = BASIS_32;
	for (size_t i = 0; i < length; i++) {
		h = (h ^ (uint8_t) data[i]) * PRIME_32;
	}
	return h;
}

static uint32_t fnv1_32(const char *data, size_t length, int64_t seed)
{
	(void) seed;
	return fnv(data, length, BASIS_32, PRIME_32, false);
}

static uint32_t fnv1a_32(const char *data, size_t length, int64_t seed)
{
	(void) seed;
	return fnv(data, length, BASIS_32, PRIME_32, true);
}

static uint32_t fnv1_64(const char *data, size_t length, int64_t seed)
{
	(void) seed;
	return fnv(data, length, BASIS_64, PRIME_64, false);
}

static uint32_t fnv1a_64(const char *data, size_t length, int64_t seed)
{
	(void) seed;
	return fnv(data, length, BASIS_64, PRIME_64, true);
}

const chash_algorithm chash_fnv1a = {fnv1a, NULL, CHASH_SPREAD_EVEN, CHASH_FULL_RANGE, 1};
const chash_algorithm chash_fnv1_32 = {fnv1_32, NULL, CHASH_SPREAD_EVEN, CHASH_FULL_RANGE, 1};
const chash_algorithm chash_fnv1a_32 = {fnv1a_32, NULL, CHASH_SPREAD_EVEN, CHASH_FULL_RANGE, 1};
const chash_algorithm chash_fnv1_64 = {fnv1_64, NULL, CHASH_SPREAD_EVEN, CHASH_FULL_RANGE, 1};
const chash_algorithm chash_fnv1a_64 = {fnv1a_64, NULL, CHASH_SPREAD_EVEN, CHASH_FULL_RANGE, 1};
