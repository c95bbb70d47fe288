/* Cuts UTF-8 text into the tokens of a server list. scripts/generate makes scanner.c of this. */
#include "core/serverlist/scanner.h"

/*!re2c
	re2c:define:YYCTYPE = uint8_t;
	re2c:yyfill:enable = 0;
	re2c:encoding:utf8 = 1;
	re2c:encoding-policy = ignore;

	text = [^] \ [\uD800-\uDFFF];
	line_end = [\n\r\x85\u2028\u2029];
	space = [ \t\xA0\u1680\u2000-\u200A\u202F\u205F\u2800\u3000];
	control = [\x00-\x1F\x7F-\x9F] \ [\t\n\r\x85];
	replacement = [\uFFFD];

	// Unicode's default-ignorable characters. Some scripts and emoji spell with the first two sets.
	joiner = [\u200C\u200D];
	selector = [\u180B-\u180D\u180F\uFE00-\uFE0F\U000E0100-\U000E01EF];
	invisible = joiner | [\xAD\u034F\u061C\u115F\u1160\u17B4\u17B5\u180E\u200B\u200E\u200F]
		| [\u202A-\u202E\u2060-\u206F\u3164\uFEFF\uFFA0\uFFF0-\uFFFB\U0001BCA0-\U0001BCA3]
		| [\U0001D173-\U0001D17A\U000E0000-\U000E00FF\U000E01F0-\U000E0FFF];

	// What word processors and input methods put for quotes, dashes, commas, colons and so on.
	lookalike = [\u060C\u061B\u2010-\u2015\u2018-\u201F\u2022\u2212\u3001]
		| [\uFF02\uFF03\uFF0C\uFF1A\uFF1B\uFF1D];

	visible = text \ (line_end | space | control | replacement | selector | invisible);
	letter = visible \ (lookalike | [,;="]);
	plain = letter \ [[\]];
	part = plain \ [:];

	digits = [0-9]+;
	number = digits ("." digits)? | "." digits;
	scheme = [a-z]+ "://";
	bracketed = scheme? "[" [0-9a-fA-F.]* ":" [0-9a-fA-F:.]+ ("%" part+)? "]";
	endpoint = (scheme? part+ | bracketed) ":" digits;
*/

static chash_token fail(chash_token_kind kind, const uint8_t *at, const char *cause)
{
	return (chash_token) {kind, at, at + 1, cause};
}

/* A character that no rule for its place has taken. */
static chash_token reject(const uint8_t *at)
{
	const uint8_t *YYCURSOR = at;
	const uint8_t *YYMARKER;

	/*!re2c
		[\x00] {
			return fail(CHASH_TOKEN_BAD_CHARACTER, at,
				"is a NUL; save the list as UTF-8, or as UTF-16 with a byte-order mark");
		}
		control {
			return fail(CHASH_TOKEN_BAD_CHARACTER, at, "is a control character; delete it");
		}
		replacement {
			return fail(CHASH_TOKEN_BAD_CHARACTER, at,
				"stands for a character that an earlier conversion lost; type the name again");
		}
		lookalike {
			return fail(CHASH_TOKEN_BAD_CHARACTER, at,
				"looks like punctuation; use the ASCII sign, or put the name in double quotes");
		}
		joiner | selector {
			return fail(CHASH_TOKEN_BAD_CHARACTER, at,
				"is invisible; delete it, or quote a name whose script is spelled with it");
		}
		text {
			return fail(CHASH_TOKEN_BAD_CHARACTER, at,
				"is invisible or an unusual space, inside a name; delete it");
		}
		* {
			return fail(CHASH_TOKEN_BAD_BYTE, at,
				"the text is not valid UTF-8 or UTF-16 here; save the list as UTF-8");
		}
	*/
}

/* The rest of a name whose opening quote is at `start`. */
static chash_token scan_quoted(const uint8_t *start, const uint8_t *limit)
{
	const uint8_t *YYCURSOR = start + 1;
	const uint8_t *YYMARKER;

	for (;;) {
		const uint8_t *at = YYCURSOR;
		/*!re2c
			["] { return (chash_token) {CHASH_TOKEN_QUOTED, start, YYCURSOR, NULL}; }
			visible | [ ] { continue; }
			joiner | selector {
				if (at[-1] >= 0x80) {
					continue;
				}
				return reject(at);
			}
			line_end | [\x00] {
				if (*at == 0 && at < limit) {
					return reject(at);
				}
				return (chash_token) {CHASH_TOKEN_BAD_WORD, start, at, "has no closing quote"};
			}
			* { return reject(at); }
		*/
	}
}

static chash_token finish(chash_scanner *scanner, chash_token token)
{
	bool is_word = token.kind >= CHASH_TOKEN_WORD && token.kind <= CHASH_TOKEN_BAD_WORD;

	if (is_word && scanner->word_end) {
		return scanner->word_end < token.start
			? reject(scanner->word_end)
			: (chash_token) {CHASH_TOKEN_BAD_WORD, token.start, token.end,
				"follows a name with no space between; a quote goes round a whole name"};
	}
	scanner->cursor = token.end;
	scanner->spaced = token.kind == CHASH_TOKEN_LINE_END;
	scanner->word_end = is_word ? token.end : NULL;
	return token;
}

/* Stops at the line's end, or at a byte for the next token to reject. */
static const uint8_t *skip_comment(const uint8_t *YYCURSOR)
{
	const uint8_t *YYMARKER;

	/*!re2c
		(text \ (line_end | [\x00]))* { return YYCURSOR; }
	*/
}

#define TOKEN(kind) finish(scanner, (chash_token) {CHASH_TOKEN_##kind, start, YYCURSOR, NULL})
#define BAD_WORD(cause) finish(scanner, (chash_token) {CHASH_TOKEN_BAD_WORD, start, YYCURSOR, cause})

chash_token chash_scanner_next(chash_scanner *scanner)
{
	const uint8_t *YYCURSOR = scanner->cursor;
	const uint8_t *YYMARKER;

	for (;;) {
		const uint8_t *start = YYCURSOR;
		if (start == scanner->limit) {
			return TOKEN(END);
		}
		if (*start == '#' && scanner->spaced) {
			YYCURSOR = skip_comment(start);
			continue;
		}
		/*!re2c
			space {
				scanner->spaced = true;
				scanner->word_end = NULL;
				continue;
			}
			invisible { continue; }
			line_end { return TOKEN(LINE_END); }
			[,;] { return TOKEN(SEPARATOR); }
			"=" { return TOKEN(EQUALS); }
			["] { return finish(scanner, scan_quoted(start, scanner->limit)); }

			number { return TOKEN(NUMBER); }
			"-" number { return BAD_WORD("is negative, which no weight may be"); }
			"#" letter* { return BAD_WORD("needs a space before it to be a comment"); }
			['`] letter* { return BAD_WORD("is in quotes other than double ones"); }
			endpoint ":" number { return TOKEN(WEIGHTED); }
			endpoint ":" part* {
				return BAD_WORD("has no weight after its port; if it is all one name, quote it");
			}
			bracketed | endpoint { return TOKEN(WORD); }
			"--" "-"+ | plain* part ":" {
				return BAD_WORD("looks like YAML or a heading; write one server on each line, "
					"as in \"name 2\"");
			}
			plain+ { return TOKEN(WORD); }
			letter+ { return BAD_WORD("has brackets that hold no IPv6 address; if it is a name, quote it"); }
			* { return reject(start); }
		*/
	}
}
