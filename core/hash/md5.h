/* MD5, of one input or of many labels that differ only in a final number. */
#ifndef CHASH_CORE_HASH_MD5_H
#define CHASH_CORE_HASH_MD5_H

#include "core/hash/bytes.h"

/* The most bytes that leave room in their block for the end mark and the length. */
#define CHASH_MD5_ROOM 55

/* Labels below this number have at most three digits, and can be hashed in vector lanes. */
#define CHASH_MD5_LANE_LABELS 1000
/* The most labels that a kernel takes at once. */
#define CHASH_MD5_MAX_LANES 48

/* MD5 part of the way through: the whole blocks of a prefix are in `state`, the rest in `tail`. */
typedef struct chash_md5_prefix {
	uint32_t state[4];
	uint8_t tail[128]; /* zero after the prefix's bytes */
	uint64_t length;
} chash_md5_prefix;

/* For each number: its digits and MD5's end mark as a little-endian word, and the digits' length
 * in bits. A kernel may read a whole set of lanes past the last label. */
extern uint32_t chash_md5_endings[CHASH_MD5_LANE_LABELS + CHASH_MD5_MAX_LANES];
extern uint32_t chash_md5_ending_bits[CHASH_MD5_LANE_LABELS + CHASH_MD5_MAX_LANES];

void chash_md5_startup(void);

void chash_md5_hex(chash_bytes input, char digits[32]);

/* The digest of the prefix followed by a number in decimal, as four little-endian words. */
void chash_md5_finish(const chash_md5_prefix *prefix, uint32_t number, uint32_t digest[4]);

void chash_md5_begin(chash_md5_prefix *prefix, chash_bytes input);

/* The digest's first four bytes as a little-endian word. The seed is not used. */
uint32_t chash_md5_first_word(const char *data, size_t length, int64_t seed);

#endif
