/* Takes off byte-order marks, turns UTF-16 into UTF-8, and counts lines and columns. */
#include "core/serverlist/text.h"
#include "core/host.h"

#include <stdbool.h>
#include <string.h>

/* Never part of valid UTF-8. */
#define INVALID_BYTE 0xff

static uint8_t *write_utf8(uint8_t *out, uint32_t code_point)
{
	static const uint8_t leads[] = {0x00, 0xc0, 0xe0, 0xf0};
	int more = (code_point >= 0x80) + (code_point >= 0x800) + (code_point >= 0x10000);

	*out++ = (uint8_t) (leads[more] | code_point >> (6 * more));
	while (more-- > 0) {
		*out++ = (uint8_t) (0x80 | (code_point >> (6 * more) & 0x3f));
	}
	return out;
}

static uint32_t read_unit(const uint8_t *at, bool big_endian)
{
	return (uint32_t) at[!big_endian] << 8 | at[big_endian];
}

/* A lone surrogate is written as it is, which is no valid UTF-8 either. */
static chash_text from_utf16(const uint8_t *at, size_t length, bool big_endian)
{
	const uint8_t *end = at + length;
	uint8_t *start = chash_alloc(length / 2 * 3 + 2);
	uint8_t *out = start;

	for (; end - at >= 2; at += 2) {
		uint32_t code_point = read_unit(at, big_endian);
		if ((code_point & 0xfc00) == 0xd800 && end - at >= 4
			&& (read_unit(at + 2, big_endian) & 0xfc00) == 0xdc00) {
			at += 2;
			code_point =
				0x10000 + ((code_point & 0x3ff) << 10 | (read_unit(at, big_endian) & 0x3ff));
		}
		out = write_utf8(out, code_point);
	}
	if (at < end) {
		*out++ = INVALID_BYTE;
	}
	*out = 0;
	return (chash_text){start, (size_t) (out - start), start};
}

/* Without a mark, UTF-16 shows by its ASCII: a zero in every other byte. The first two characters
 * must both show it, so that one stray NUL in UTF-8 is reported and not read as Chinese. */
static bool starts_as_utf16(const uint8_t *at, size_t length, bool big_endian)
{
	return length >= 4 && read_unit(at, big_endian) - 1 < 0x7f
		&& read_unit(at + 2, big_endian) - 1 < 0x7f;
}

chash_text chash_text_decode(const char *bytes, size_t length)
{
	const uint8_t *at = (const uint8_t *) bytes;

	for (int big_endian = 0; big_endian <= 1; big_endian++) {
		if (length >= 2 && read_unit(at, big_endian) == 0xfeff) {
			return from_utf16(at + 2, length - 2, big_endian);
		}
		if (starts_as_utf16(at, length, big_endian)) {
			return from_utf16(at, length, big_endian);
		}
	}
	size_t mark = length >= 3 && memcmp(at, "\xef\xbb\xbf", 3) == 0 ? 3 : 0;
	return (chash_text){at + mark, length - mark, NULL};
}

uint32_t chash_text_code_point(const uint8_t *at)
{
	int more = (*at >= 0xc0) + (*at >= 0xe0) + (*at >= 0xf0);
	uint32_t code_point = more ? *at & 0x3f >> more : *at;
	while (more-- > 0) {
		code_point = code_point << 6 | (*++at & 0x3f);
	}
	return code_point;
}

chash_place chash_text_locate(const chash_text *text, const uint8_t *at)
{
	chash_place place = {1, 1};

	for (const uint8_t *byte = text->data; byte < at; byte++) {
		if ((*byte & 0xc0) == 0x80 || (byte[0] == '\r' && byte[1] == '\n')) {
			continue;
		}
		uint32_t c = chash_text_code_point(byte);
		bool ends_line = c == '\n' || c == '\r' || c == 0x85 || c == 0x2028 || c == 0x2029;
		place = ends_line ? (chash_place){place.line + 1, 1}
						  : (chash_place){place.line, place.column + 1};
	}
	return place;
}

void chash_text_free(chash_text *text)
{
	chash_free(text->owned);
}
