/* XXH3-64 with seed 0. */
#ifndef CHASH_CORE_HASH_XXH3_H
#define CHASH_CORE_HASH_XXH3_H

#include "core/hash/bytes.h"

uint64_t chash_xxh3_digest(chash_bytes input);

/* Adds a word to a digest of several things. It finds candidates, and proves nothing. */
static CHASH_INLINE uint64_t chash_digest_mix(uint64_t digest, uint64_t word)
{
	digest = (digest ^ word) * 0x9e3779b97f4a7c15u;
	return digest ^ digest >> 32;
}

/* Where the function comes from, for phpinfo(). */
extern const char chash_xxh3_source[];

/* A build without xxhash.h leaves the function to the host. */
uint64_t chash_host_xxh3(chash_bytes input);

#endif
