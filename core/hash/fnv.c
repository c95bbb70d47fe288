/* FNV in 32 bits, as libmemcached and twemproxy have it. Their "64" keep only the low halves of the
 * 64-bit constants. With unsigned bytes, their fnv1a_32 is the standard FNV-1a. */
#include "core/hash/fnv.h"
#include "core/hash/hasher.h"

#define BASIS_64 0x84222325
#define PRIME_64 0x1b3

#define DEFINE_FNV(name, basis, prime, xors_first, is_unsigned) \
	static uint32_t name(const char *data, size_t length, int64_t seed) \
	{ \
		(void) seed; \
		return chash_fnv_update( \
			basis, (chash_bytes){data, length}, prime, xors_first, is_unsigned); \
	} \
	const chash_algorithm chash_##name = {name, NULL, CHASH_SPREAD_EVEN, CHASH_FULL_RANGE, 1}

DEFINE_FNV(fnv1_32, CHASH_FNV_BASIS, CHASH_FNV_PRIME, false, false);
DEFINE_FNV(fnv1_32_unsigned, CHASH_FNV_BASIS, CHASH_FNV_PRIME, false, true);
DEFINE_FNV(fnv1a_32, CHASH_FNV_BASIS, CHASH_FNV_PRIME, true, false);
DEFINE_FNV(fnv1a, CHASH_FNV_BASIS, CHASH_FNV_PRIME, true, true);
DEFINE_FNV(fnv1_64, BASIS_64, PRIME_64, false, false);
DEFINE_FNV(fnv1_64_unsigned, BASIS_64, PRIME_64, false, true);
DEFINE_FNV(fnv1a_64, BASIS_64, PRIME_64, true, false);
DEFINE_FNV(fnv1a_64_unsigned, BASIS_64, PRIME_64, true, true);
