/* Reads tokens as entries, and refuses what could be meant in two ways. */
#include "core/serverlist/parser.h"

#include <string.h>

/* One more than the longest entry, `name weight = 3 zone = a`, so that the first extra token is
 * seen. */
#define MAX_TOKENS 8

static const char *const name_titles[] = {"server", "servers", "name", "names", "host", "hosts",
	"hostname", "node", "nodes", "address", "addresses", "ip", "target", "targets", NULL};
static const char *const other_titles[] = {"weight", "weights", "port", NULL};

static const char header_row[] =
	"looks like a header row; delete it or start it with #, or quote a server that has this name";

typedef struct phrase {
	chash_token tokens[MAX_TOKENS];
	size_t count;
	bool ends_line;
	bool follows_leading_semicolon;
} phrase;

chash_parser chash_parser_start(const chash_text *text)
{
	return (chash_parser){.scanner = {text->data, text->data + text->length, true, NULL}};
}

static bool refuse(chash_parser *parser, chash_token token, const char *cause)
{
	parser->error = (chash_token){CHASH_TOKEN_BAD_WORD, token.start, token.end, cause};
	return false;
}

static chash_token unquote(chash_token token)
{
	bool quoted = token.kind == CHASH_TOKEN_QUOTED;
	return (chash_token){token.kind, token.start + quoted, token.end - quoted, NULL};
}

/* Ignores the case of ASCII letters. */
static bool spells(chash_token token, const char *word)
{
	for (; token.start < token.end && *word; token.start++, word++) {
		uint8_t byte = *token.start;
		if ((byte >= 'A' && byte <= 'Z' ? byte - 'A' + 'a' : byte) != *word) {
			return false;
		}
	}
	return token.start == token.end && !*word;
}

static bool spells_any(chash_token token, const char *const *words)
{
	for (; *words; words++) {
		if (spells(unquote(token), *words)) {
			return true;
		}
	}
	return false;
}

/* The tokens up to the next separator. False if there are none before the end, or on an error. */
static bool read_phrase(chash_parser *parser, phrase *read)
{
	bool may_be_dash = parser->entries_on_line == 0;
	read->count = 0;
	read->follows_leading_semicolon = false;

	while (read->count < MAX_TOKENS) {
		chash_token token = chash_scanner_next(&parser->scanner);
		if (token.kind >= CHASH_TOKEN_BAD_WORD) {
			parser->error = token;
			return false;
		}
		read->ends_line = token.kind <= CHASH_TOKEN_LINE_END;
		if (token.kind > CHASH_TOKEN_SEPARATOR) {
			if (!may_be_dash || !spells(token, "-")) {
				read->tokens[read->count++] = token;
			}
			may_be_dash = false;
		} else if (read->count > 0 || token.kind == CHASH_TOKEN_END) {
			break;
		} else if (read->ends_line) {
			parser->entries_on_line = 0;
			may_be_dash = true;
			read->follows_leading_semicolon = false;
		} else {
			read->follows_leading_semicolon |= parser->entries_on_line == 0 && *token.start == ';';
		}
	}
	return read->count > 0;
}

static bool check_header(chash_parser *parser, const phrase *read)
{
	chash_token name = read->tokens[0];

	if (parser->entries == 0 && spells_any(name, name_titles)) {
		if (read->count == 2 && spells_any(read->tokens[1], other_titles)) {
			return refuse(parser, name, header_row);
		}
		parser->title = read->count == 1 ? name : parser->title;
	}
	if (parser->entries == 1 && parser->title.kind != CHASH_TOKEN_END
		&& (parser->title.kind != CHASH_TOKEN_QUOTED || spells_any(name, other_titles))) {
		return refuse(parser, parser->title, header_row);
	}
	if (name.kind == CHASH_TOKEN_WORD && spells_any(name, other_titles)) {
		return refuse(parser, name,
			"looks like a header row, or a weight separated from its name; if it is a name, quote "
			"it");
	}
	return true;
}

static bool check_name(chash_parser *parser, const phrase *read)
{
	chash_token name = read->tokens[0];

	if (name.kind == CHASH_TOKEN_EQUALS || spells(name, "-")) {
		return refuse(parser, name, "stands where a name should");
	}
	/* `a,2` may be a row of a table, and `a 1,5` a decimal comma. A line of numbers is names. */
	bool first = parser->entries_on_line == 0;
	if (name.kind == CHASH_TOKEN_NUMBER && !first && !parser->only_numbers_on_line) {
		return refuse(parser, name,
			"is ambiguous after a comma or semicolon; write a weight as in \"name 1.5\", and a "
			"name that is a number in double quotes");
	}
	parser->only_numbers_on_line = (first || parser->only_numbers_on_line)
		&& name.kind == CHASH_TOKEN_NUMBER && read->count == 1;
	if (name.kind == CHASH_TOKEN_WORD && read->count > 1
		&& read->tokens[1].kind == CHASH_TOKEN_EQUALS
		&& memchr(name.start, '?', (size_t) (name.end - name.start))) {
		return refuse(
			parser, name, "has a URL's query; write the weight after a space, or quote it");
	}
	return true;
}

/* Takes `zone = a` out of what follows the name. */
static bool read_zone(chash_parser *parser, phrase *read, chash_parsed_server *entry)
{
	chash_token *end = read->tokens + read->count;
	for (chash_token *token = read->tokens + 1; token + 1 < end;) {
		if (!spells(token[0], "zone") || token[1].kind != CHASH_TOKEN_EQUALS) {
			token++;
			continue;
		}
		if (token + 2 == end || token[2].kind == CHASH_TOKEN_EQUALS
			|| (token + 3 < end && token[3].kind == CHASH_TOKEN_EQUALS)) {
			return refuse(parser, token[0], "has no name after it");
		}
		if (entry->zone) {
			return refuse(parser, token[2], "is a second zone for one server");
		}
		entry->zone = unquote(token[2]).start;
		entry->zone_length = (size_t) (unquote(token[2]).end - entry->zone);
		end -= 3;
		read->count -= 3;
		memmove(token, token + 3, (size_t) (end - token) * sizeof(chash_token));
	}
	return true;
}

/* Finds the weight in what follows the name. */
static bool read_weight(chash_parser *parser, const phrase *read, chash_parsed_server *entry)
{
	const chash_token *token = read->tokens + 1;
	const chash_token *end = read->tokens + read->count;

	if (end - token >= 2 && spells(token[0], "weight") && token[1].kind == CHASH_TOKEN_EQUALS) {
		token++;
	}
	if (token->kind == CHASH_TOKEN_EQUALS && ++token == end) {
		return refuse(parser, token[-1], "has no weight after it");
	}
	if (token->kind != CHASH_TOKEN_NUMBER) {
		return refuse(parser, *token,
			"is not a weight; separate servers with commas or line ends, and quote a name that has "
			"a "
			"space or =");
	}
	if (entry->weight) {
		return refuse(parser, *token, "is a second weight for one server");
	}
	if (token + 1 < end) {
		return refuse(
			parser, token[1], "follows the weight; separate servers with commas or line ends");
	}
	entry->has_bare_weight = token == read->tokens + 1;
	entry->weight = token->start;
	entry->weight_length = (size_t) (token->end - token->start);
	return true;
}

bool chash_parser_next(chash_parser *parser, chash_parsed_server *entry)
{
	phrase read;
	if (!read_phrase(parser, &read) || !check_header(parser, &read) || !check_name(parser, &read)) {
		return false;
	}

	chash_token name = unquote(read.tokens[0]);
	*entry =
		(chash_parsed_server){.name = name.start, .name_length = (size_t) (name.end - name.start)};
	entry->is_quoted = name.kind == CHASH_TOKEN_QUOTED;
	entry->starts_line = parser->entries_on_line == 0;
	entry->ends_line = read.ends_line;
	entry->follows_leading_semicolon = read.follows_leading_semicolon;
	if (name.kind == CHASH_TOKEN_WEIGHTED) {
		while (entry->name[--entry->name_length] != ':') {
			entry->weight_length++;
		}
		entry->weight = name.end - entry->weight_length;
	}
	parser->entries++;
	parser->entries_on_line = read.ends_line ? 0 : parser->entries_on_line + 1;
	if (read.count == MAX_TOKENS) {
		return read_weight(parser, &read, entry);
	}
	return read_zone(parser, &read, entry)
		&& (read.count == 1 || read_weight(parser, &read, entry));
}
