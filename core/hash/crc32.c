/* CRC-32 as PHP's crc32() gives it: keys by slicing-by-16, runs of labels by its linearity. */
#include "core/hash/crc32.h"
#include "core/hash/hasher.h"
#include "core/hash/kernels.h"

/* slices[n][b] is the state that byte b leaves, from state 0, after n more zero bytes. */
static uint32_t slices[16][256];

/* The state that the digits of i leave from state 0: as written, and padded to three. */
static uint32_t plain_digits[1000];
static uint32_t three_digits[1000];

static CHASH_INLINE uint32_t slice(uint32_t word, int bytes_after)
{
	return slices[bytes_after + 3][word & 0xff] ^ slices[bytes_after + 2][word >> 8 & 0xff]
		^ slices[bytes_after + 1][word >> 16 & 0xff] ^ slices[bytes_after][word >> 24];
}

static CHASH_INLINE uint32_t update(uint32_t state, const char *data, size_t length)
{
	for (; length >= 16; data += 16, length -= 16) {
		state = slice(chash_le32_load(data + 12), 0) ^ slice(chash_le32_load(data + 8), 4)
			^ slice(chash_le32_load(data + 4), 8) ^ slice(state ^ chash_le32_load(data), 12);
	}
	if (length >= 8) {
		state = slice(chash_le32_load(data + 4), 0) ^ slice(state ^ chash_le32_load(data), 4);
		data += 8;
		length -= 8;
	}
	if (length >= 4) {
		state = slice(state ^ chash_le32_load(data), 0);
		data += 4;
		length -= 4;
	}
	if (length >= 2) {
		uint32_t pair = state ^ ((uint8_t) data[0] | (uint32_t) (uint8_t) data[1] << 8);
		state = slices[1][pair & 0xff] ^ slices[0][pair >> 8 & 0xff] ^ state >> 16;
	}
	if (length & 1) {
		state = slices[0][(state ^ (uint8_t) data[length - 1]) & 0xff] ^ state >> 8;
	}
	return state;
}

uint32_t chash_crc32_update(uint32_t state, const char *data, size_t length)
{
	return update(state, data, length);
}

uint32_t chash_crc32_update_word(uint32_t state, uint32_t word)
{
	return slice(state ^ word, 0);
}

void chash_crc32_startup(void)
{
	for (uint32_t byte = 0; byte < 256; byte++) {
		uint32_t state = byte;
		for (int bit = 0; bit < 128; bit++) {
			state = state >> 1 ^ (state & 1 ? 0xedb88320 : 0);
			slices[bit / 8][byte] = state;
		}
	}
	for (uint32_t i = 0; i < 1000; i++) {
		char digits[CHASH_DECIMAL_MAX];
		plain_digits[i] = chash_crc32_update(0, digits, chash_decimal_write(i, digits));
		chash_decimal_write(1000 + i, digits);
		three_digits[i] = chash_crc32_update(0, digits + 1, 3);
	}
}

static uint32_t hash(const char *data, size_t length, int64_t seed)
{
	(void) seed;
	return ~update(CHASH_CRC32_START, data, length);
}

/* The CRC of a prefix and some digits is the CRC of the prefix and as many zero bytes, XORed
 * with a value that depends on the digits alone. */
static void series(chash_bytes prefix, uint32_t count, uint32_t *out)
{
	uint32_t start = update(CHASH_CRC32_START, prefix.data, prefix.length);
	uint32_t padded = update(start, "\0", 2);
	uint32_t one_digit = ~update(start, "", 1);

	/* The first ten are fewer than a vector holds, so they are written over the result. */
	chash_kernels->xor_each(plain_digits, ~padded, CHASH_MIN(count, 100), out);
	if (count >= 10) {
		for (uint32_t i = 0; i < 10; i++) {
			out[i] = plain_digits[i] ^ one_digit;
		}
	} else {
		chash_kernels->xor_each(plain_digits, one_digit, count, out);
	}
	if (count > 100) {
		padded = update(padded, "", 1);
		chash_kernels->xor_each(
			plain_digits + 100, ~padded, CHASH_MIN(count, 1000) - 100, out + 100);
	}
	for (uint32_t first = 1000; first < count; first += 1000) {
		char thousands[CHASH_DECIMAL_MAX + 3] = {0};
		size_t length = chash_decimal_write(first / 1000, thousands);
		padded = chash_crc32_update(start, thousands, length + 3);
		chash_kernels->xor_each(three_digits, ~padded, CHASH_MIN(1000, count - first), out + first);
	}
}

const chash_algorithm chash_crc32 = {hash, series, CHASH_SPREAD_EVEN, CHASH_FULL_RANGE, 1};

static uint32_t fifteen_bits(const char *data, size_t length, int64_t seed)
{
	return hash(data, length, seed) >> 16 & 0x7fff;
}

const chash_algorithm chash_crc32_15 = {fifteen_bits, NULL, CHASH_SPREAD_EVEN, 1 << 15, 1};
