/* Hash functions, each behind one const table, and the hasher that applies one. */
#ifndef CHASH_HASHER_H
#define CHASH_HASHER_H

#include "hash/bytes.h"

#define CHASH_FULL_RANGE ((uint64_t) 1 << 32)
#define CHASH_MAX_MD5_ROUNDS 8

/* Whether real keys spread evenly over a function's values. Shares can be read off a ring's arcs
 * only where they do. */
typedef enum chash_spread {
	CHASH_SPREAD_UNEVEN,
	CHASH_SPREAD_EVEN,
	CHASH_SPREAD_EVEN_OF_MD5,
	/* As the last, but only in the high bits, so that remainders are not even. */
	CHASH_SPREAD_COARSE_OF_MD5,
} chash_spread;

typedef struct chash_algorithm {
	uint32_t (*hash)(const char *data, size_t length, int64_t seed);
	/* Optional short cut: out[i] is the hash of the prefix followed by i in decimal. */
	void (*series)(chash_bytes prefix, uint32_t count, uint32_t *out);
	chash_spread spread;
	/* An even function gives the first `values` multiples of `stride`, from 0. */
	uint64_t values;
	uint32_t stride;
} chash_algorithm;

typedef struct chash_hasher {
	/* NULL where the host does the hashing, with a callback that the core never sees. */
	const chash_algorithm *algorithm;
	int64_t seed;
	/* How many times the input is first replaced by its 32 hex MD5 digits. */
	uint32_t md5_rounds;
} chash_hasher;

extern const chash_algorithm chash_byte_sum;
extern const chash_algorithm chash_crc32;
extern const chash_algorithm chash_fnv1a;
extern const chash_algorithm chash_md5;
extern const chash_algorithm chash_md5_le;
extern const chash_algorithm chash_one_at_a_time;
extern const chash_algorithm chash_time33_exact;
extern const chash_algorithm chash_time33_float;
extern const chash_algorithm chash_time33_shift;
extern const chash_algorithm chash_xxh3;

/* The input after the hasher's MD5 rounds. The result may point into `digits`. */
chash_bytes chash_hasher_prepare(const chash_hasher *hasher, chash_bytes input, char digits[32]);

uint32_t chash_hasher_apply_of_md5(const chash_hasher *hasher, chash_bytes input);

/* Needs an algorithm. */
static CHASH_INLINE uint32_t chash_hasher_apply(const chash_hasher *hasher, chash_bytes input)
{
	if (CHASH_LIKELY(hasher->md5_rounds == 0)) {
		return hasher->algorithm->hash(input.data, input.length, hasher->seed);
	}
	return chash_hasher_apply_of_md5(hasher, input);
}

bool chash_hasher_is_even(const chash_hasher *hasher, bool in_low_bits);

/* How many values an even hasher has. */
uint64_t chash_hasher_values(const chash_hasher *hasher);

#endif
