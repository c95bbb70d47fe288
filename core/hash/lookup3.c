/* Bob Jenkins's lookup3 for little-endian words, with the initial value 13. */
#include "core/hash/hasher.h"

static CHASH_INLINE uint32_t rotate(uint32_t word, int bits)
{
	return word << bits | word >> (32 - bits);
}

static CHASH_INLINE void stir(uint32_t *x, uint32_t y, uint32_t *z, int bits)
{
	*x = (*x - *z) ^ rotate(*z, bits);
	*z += y;
}

static CHASH_INLINE void settle(uint32_t *x, uint32_t y, int bits)
{
	*x = (*x ^ y) - rotate(y, bits);
}

static uint32_t hash(const char *data, size_t length, int64_t seed)
{
	(void) seed;
	uint32_t a = 0xdeadbeef + (uint32_t) length + 13, b = a, c = a;
	char last[12] = {0};

	if (length == 0) {
		return c;
	}
	for (; length > 12; data += 12, length -= 12) {
		a += chash_le32_load(data);
		b += chash_le32_load(data + 4);
		c += chash_le32_load(data + 8);
		stir(&a, b, &c, 4);
		stir(&b, c, &a, 6);
		stir(&c, a, &b, 8);
		stir(&a, b, &c, 16);
		stir(&b, c, &a, 19);
		stir(&c, a, &b, 4);
	}
	memcpy(last, data, length);
	a += chash_le32_load(last);
	b += chash_le32_load(last + 4);
	c += chash_le32_load(last + 8);
	settle(&c, b, 14);
	settle(&a, c, 11);
	settle(&b, a, 25);
	settle(&c, b, 16);
	settle(&a, c, 4);
	settle(&b, a, 14);
	settle(&c, b, 24);
	return c;
}

const chash_algorithm chash_lookup3 = {hash, NULL, CHASH_SPREAD_EVEN, CHASH_FULL_RANGE, 1};
