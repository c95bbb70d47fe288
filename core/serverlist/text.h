/* The bytes of a file as UTF-8 text, and places in that text as an editor shows them. */
#ifndef CHASH_CORE_SERVERLIST_TEXT_H
#define CHASH_CORE_SERVERLIST_TEXT_H

#include <stddef.h>
#include <stdint.h>

typedef struct chash_text {
	/* Without a byte-order mark, and with a NUL at data[length]. The scanner checks that it is
	 * valid; what was invalid as UTF-16 is invalid here too. */
	const uint8_t *data;
	size_t length;
	uint8_t *owned;
} chash_text;

typedef struct chash_place {
	size_t line;
	size_t column; /* in characters; both count from 1 */
} chash_place;

/* Needs a NUL at bytes[length]. The text may borrow the bytes. */
chash_text chash_text_decode(const char *bytes, size_t length);

chash_place chash_text_locate(const chash_text *text, const uint8_t *at);

/* `at` is the start of a valid character. */
uint32_t chash_text_code_point(const uint8_t *at);

void chash_text_free(chash_text *text);

#endif
