/* FNV in steps, for layouts that feed it more than one string. */
#ifndef CHASH_CORE_HASH_FNV_H
#define CHASH_CORE_HASH_FNV_H

#include "core/hash/bytes.h"

#define CHASH_FNV_BASIS 0x811c9dc5
#define CHASH_FNV_PRIME 0x01000193

/* FNV-1a if it xors first, and FNV-1 if not. */
static CHASH_INLINE uint32_t chash_fnv_update(
	uint32_t h, chash_bytes input, uint32_t prime, bool xors_first, bool is_unsigned)
{
	for (size_t i = 0; i < input.length; i++) {
		uint32_t byte = chash_byte_extend(input.data[i], is_unsigned);
		h = xors_first ? (h ^ byte) * prime : h * prime ^ byte;
	}
	return h;
}

#endif
