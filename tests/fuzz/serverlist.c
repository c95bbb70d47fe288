/* Any bytes are read or refused within their bounds, and no name has what an eye would miss. */
#include "core/serverlist/warnings.h"
#include "tests/fuzz/fuzz.h"

static bool is_hidden(uint32_t c)
{
	return c < 0x20 || (c >= 0x7f && c <= 0xa0) || c == 0xad || (c >= 0x2000 && c <= 0x200b)
		|| c == 0x2028 || c == 0x2060 || c == 0x3000 || c == 0xfeff || (c >= 0xd800 && c <= 0xdfff);
}

/* Written in quotes on its own, the name reads as itself. */
static void check_name(const chash_parsed_server *entry)
{
	for (size_t i = 0; i < entry->name_length; i++) {
		CHECK(
			(entry->name[i] & 0xc0) == 0x80 || !is_hidden(chash_text_code_point(entry->name + i)));
	}
	char *quoted = calloc(entry->name_length + 3, 1);
	quoted[0] = quoted[entry->name_length + 1] = '"';
	memcpy(quoted + 1, entry->name, entry->name_length);

	chash_text text = chash_text_decode(quoted, entry->name_length + 2);
	chash_parser parser = chash_parser_start(&text);
	chash_parsed_server again;
	CHECK(chash_parser_next(&parser, &again) && again.name_length == entry->name_length);
	CHECK(!chash_parser_next(&parser, &again) && !parser.error.cause);
	chash_text_free(&text);
	free(quoted);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	char *bytes = calloc(size + 1, 1);
	memcpy(bytes, data, size);
	chash_text text = chash_text_decode(bytes, size);
	chash_parser parser = chash_parser_start(&text);
	const uint8_t *last = text.data;
	const uint8_t *end = text.data + text.length;

	for (chash_parsed_server entry; chash_parser_next(&parser, &entry); last = entry.name + 1) {
		CHECK(entry.name >= last && entry.name + entry.name_length <= end);
		CHECK(!entry.weight
			|| (entry.weight_length > 0
				&& strspn((const char *) entry.weight, "0123456789.") == entry.weight_length));
		CHECK(!entry.zone || (entry.zone > entry.name && entry.zone + entry.zone_length <= end));
		check_name(&entry);
	}
	if (parser.error.cause) {
		CHECK(parser.error.start >= text.data && parser.error.end <= end);
		chash_place place = chash_text_locate(&text, parser.error.start);
		CHECK(place.line + place.column <= text.length + 2);
		CHECK(parser.error.kind != CHASH_TOKEN_BAD_CHARACTER
			|| chash_text_code_point(parser.error.start) <= 0x10ffff);
	} else {
		CHECK(parser.scanner.cursor == end);
		chash_list_warning warning = chash_list_warning_find(&text);
		CHECK(!warning.why || (warning.entry.name >= text.data && warning.entry.name <= end));
	}
	chash_text_free(&text);
	free(bytes);
	check_nothing_is_held();
	return 0;
}
