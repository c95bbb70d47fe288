/* time33, in the three arithmetics that hand-written PHP versions of it have. */
#include "core/hash/hasher.h"

#include <math.h>

#define LOW_31_BITS 0x7fffffff
#define TWO_TO_THE_64 18446744073709551616.0

static CHASH_INLINE uint32_t wrapping(
	const char *data, size_t length, int64_t seed, uint32_t factor)
{
	uint32_t h = (uint32_t) seed;
	for (size_t i = 0; i < length; i++) {
		h = h * factor + (uint8_t) data[i];
	}
	return h & LOW_31_BITS;
}

static uint32_t exact(const char *data, size_t length, int64_t seed)
{
	return wrapping(data, length, seed, 33);
}

static uint32_t shift(const char *data, size_t length, int64_t seed)
{
	return wrapping(data, length, seed, 32);
}

/* A PHP number: an integer until a sum overflows, and a whole double from then on. */
typedef struct number {
	bool overflowed;
	int64_t integer;
	double real;
} number;

static uint64_t to_bits(number n)
{
	if (!n.overflowed) {
		return (uint64_t) n.integer;
	}
	double size = fabs(n.real);
	uint64_t bits = (uint64_t) (size - floor(size / TWO_TO_THE_64) * TWO_TO_THE_64);
	return n.real < 0 ? 0 - bits : bits;
}

static number add(number n, int64_t term)
{
	if (n.overflowed) {
		return (number){true, 0, n.real + (double) term};
	}
	if (term > 0 ? n.integer > INT64_MAX - term : n.integer < INT64_MIN - term) {
		return (number){true, 0, (double) n.integer + (double) term};
	}
	return (number){false, n.integer + term, 0};
}

static uint32_t floating(const char *data, size_t length, int64_t seed)
{
	number h = {false, seed, 0};
	for (size_t i = 0; i < length; i++) {
		h = add(add(h, (int64_t) (to_bits(h) << 5)), (uint8_t) data[i]);
	}
	return (uint32_t) to_bits(h) & LOW_31_BITS;
}

const chash_algorithm chash_time33_exact = {
	exact, NULL, CHASH_SPREAD_EVEN_OF_MD5, CHASH_FULL_RANGE / 2, 1};

/* A double has lost its low bits. */
const chash_algorithm chash_time33_float = {
	floating, NULL, CHASH_SPREAD_COARSE_OF_MD5, CHASH_FULL_RANGE / 2, 1};

/* Only the last seven bytes count, and hex digits leave most of the range empty. */
const chash_algorithm chash_time33_shift = {.hash = shift, .spread = CHASH_SPREAD_UNEVEN};
