/* The entries of a server list, one at a time, in linear time and with no memory of its own. */
#ifndef CHASH_CORE_SERVERLIST_PARSER_H
#define CHASH_CORE_SERVERLIST_PARSER_H

#include "core/serverlist/scanner.h"
#include "core/serverlist/text.h"

#define CHASH_MAX_LIST_BYTES (16u << 20)

/* Points into the text. */
typedef struct chash_parsed_server {
	const uint8_t *name;
	size_t name_length;
	/* Decimal digits with at most one point, left to the host because strtod() follows the
	 * locale. NULL if the entry gives no weight. */
	const uint8_t *weight;
	size_t weight_length;
	const uint8_t *zone; /* NULL if it gives none */
	size_t zone_length;
	/* How it was written. */
	bool is_quoted;
	bool has_bare_weight; /* after nothing but a space */
	bool starts_line;
	bool ends_line;
	bool follows_leading_semicolon;
} chash_parsed_server;

typedef struct chash_parser {
	chash_scanner scanner;
	size_t entries;
	size_t entries_on_line;
	bool only_numbers_on_line;
	chash_token title; /* the first entry, if it could be a column's title; else kind END */
	chash_token error; /* kind END unless the list was refused */
} chash_parser;

chash_parser chash_parser_start(const chash_text *text);

/* False at the end of the list, and on an error, after which it must not be called again. */
bool chash_parser_next(chash_parser *parser, chash_parsed_server *entry);

#endif
