/* The tokens of a server list. */
#ifndef CHASH_CORE_SERVERLIST_SCANNER_H
#define CHASH_CORE_SERVERLIST_SCANNER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef enum chash_token_kind {
	CHASH_TOKEN_END,
	CHASH_TOKEN_LINE_END,
	CHASH_TOKEN_SEPARATOR,
	CHASH_TOKEN_EQUALS,
	/* Those from here on may be names. */
	CHASH_TOKEN_WORD,
	CHASH_TOKEN_NUMBER,
	CHASH_TOKEN_WEIGHTED, /* host:port:weight */
	CHASH_TOKEN_QUOTED, /* with its quotes */
	/* Those from here on are errors, and have a cause. */
	CHASH_TOKEN_BAD_WORD,
	CHASH_TOKEN_BAD_CHARACTER,
	CHASH_TOKEN_BAD_BYTE,
} chash_token_kind;

typedef struct chash_token {
	chash_token_kind kind;
	const uint8_t *start;
	const uint8_t *end;
	const char *cause;
} chash_token;

typedef struct chash_scanner {
	const uint8_t *cursor;
	const uint8_t *limit; /* points to a NUL */
	bool spaced; /* at the start of a line or after a space, where a comment may begin */
	const uint8_t *word_end; /* of the last token, if it was a word and no space has followed */
} chash_scanner;

/* Skips spaces, comments, and invisible characters that are not inside a name. */
chash_token chash_scanner_next(chash_scanner *scanner);

#endif
