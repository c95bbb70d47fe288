/* Decodes UTF-8, and hashes the code points as Java and pymemcache do. */
#include "core/hash/text.h"
#include "core/hash/kernels.h"

#define INVALID UINT32_MAX

/* Takes a code point off the text, which is not empty. It always takes at least a byte. */
static CHASH_INLINE uint32_t take_code_point(chash_bytes *text)
{
	static const uint32_t least[] = {0, 0x80, 0x800, 0x10000};
	uint32_t point = (uint8_t) *text->data++;
	text->length--;
	if (CHASH_LIKELY(point < 0x80)) {
		return point;
	}
	size_t more = 1 + (point >= 0xe0) + (point >= 0xf0);
	if (point < 0xc0 || point >= 0xf8 || more > text->length) {
		return INVALID;
	}
	point &= 0x3fu >> more;
	for (size_t i = 0; i < more; i++) {
		if ((text->data[i] & 0xc0) != 0x80) {
			return INVALID;
		}
		point = point << 6 | (text->data[i] & 0x3f);
	}
	*text = (chash_bytes){text->data + more, text->length - more};
	bool is_surrogate = point >= 0xd800 && point <= 0xdfff;
	return point < least[more] || point > 0x10ffff || is_surrogate ? INVALID : point;
}

bool chash_is_utf8(chash_bytes text)
{
	while (text.length > 0) {
		if (take_code_point(&text) == INVALID) {
			return false;
		}
	}
	return true;
}

static uint32_t java_string(const char *data, size_t length, int64_t seed)
{
	(void) seed;
	uint32_t hash = 0;
	for (chash_bytes text = {data, length}; text.length > 0;) {
		uint32_t unit = take_code_point(&text);
		if (unit > 0xffff) {
			hash = 31 * hash + 0xd800 + ((unit - 0x10000) >> 10);
			unit = 0xdc00 + (unit & 0x3ff);
		}
		hash = 31 * hash + unit;
	}
	return hash;
}

static CHASH_INLINE uint32_t rotate(uint32_t word, int bits)
{
	return word << bits | word >> (32 - bits);
}

static CHASH_INLINE uint32_t scramble(uint32_t word)
{
	return rotate(word * 0xcc9e2d51u, 15) * 0x1b873593u;
}

uint32_t chash_murmur3_of_texts(const chash_bytes *texts, size_t count)
{
	uint32_t hash = 0;
	uint32_t word = 0;
	uint32_t length = 0;

	for (size_t i = 0; i < count; i++) {
		for (chash_bytes text = texts[i]; text.length > 0;) {
			word |= (take_code_point(&text) & 0xff) << 8 * (length % 4);
			if (++length % 4 == 0) {
				hash = rotate(hash ^ scramble(word), 13) * 5 + 0xe6546b64u;
				word = 0;
			}
		}
	}
	hash ^= scramble(word) ^ length;
	CHASH_MIX(hash);
	return hash;
}

static uint32_t murmur3_of_text(const char *data, size_t length, int64_t seed)
{
	(void) seed;
	return chash_murmur3_of_texts(&(chash_bytes){data, length}, 1);
}

const chash_algorithm chash_java_string = {.hash = java_string, .spread = CHASH_SPREAD_UNEVEN};
const chash_algorithm chash_murmur3_of_text = {
	murmur3_of_text, NULL, CHASH_SPREAD_EVEN, CHASH_FULL_RANGE, 1};
