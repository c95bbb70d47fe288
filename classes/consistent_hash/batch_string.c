/* Reads servers from a server list, and words its errors with their line and column. */
#include "classes/consistent_hash/batch_string.h"
#include "classes/exception/exception.h"
#include "core/hash/xxh3.h"
#include "core/serverlist/warnings.h"

#include "zend_strtod.h"

/* Enough for a double's every digit, and for more than any weight. */
#define MAX_WEIGHT_LENGTH 63

static chash_bytes name_of(const chash_parsed_server *entry)
{
	return (chash_bytes){(const char *) entry->name, entry->name_length};
}

static chash_bytes zone_of(const chash_parsed_server *entry)
{
	return (chash_bytes){(const char *) entry->zone, entry->zone_length};
}

static bool read_weight(const chash_parsed_server *entry, double *weight)
{
	if (!entry->weight) {
		*weight = 1;
		return true;
	}
	if (entry->weight_length > MAX_WEIGHT_LENGTH) {
		chash_throw("The weight of server %s has more than %d digits",
			chash_quote(name_of(entry)).text, MAX_WEIGHT_LENGTH);
		return false;
	}
	char digits[MAX_WEIGHT_LENGTH + 1] = "";
	memcpy(digits, entry->weight, entry->weight_length);
	*weight = zend_strtod(digits, NULL);
	return true;
}

/* Puts a place before the message of the pending exception. */
static bool fail_at(const chash_text *text, const uint8_t *at)
{
	chash_place place = chash_text_locate(text, at);
	char context[80];
	slprintf(
		context, sizeof(context), "Server list, line %zu, column %zu", place.line, place.column);
	chash_rethrow(context);
	return false;
}

static void throw_token(chash_token token)
{
	chash_bytes word = {(const char *) token.start, (size_t) (token.end - token.start)};

	if (token.kind == CHASH_TOKEN_BAD_WORD) {
		chash_throw("%s %s", chash_quote(word).text, token.cause);
	} else if (token.kind == CHASH_TOKEN_BAD_CHARACTER) {
		chash_throw("U+%04X %s", chash_text_code_point(token.start), token.cause);
	} else {
		chash_throw("%s", token.cause);
	}
}

/* A first pass, which allocates nothing, so that a list past a limit costs no memory. */
static bool check(const chash_text *text, const chash_layout *layout)
{
	chash_parser parser = chash_parser_start(text);
	chash_parsed_server entry;
	uint64_t total = 0;

	while (chash_parser_next(&parser, &entry)) {
		double weight;
		uint32_t points;
		if (!read_weight(&entry, &weight)
			|| !chash_batch_check_server(layout, name_of(&entry), weight, &points)) {
			return fail_at(text, entry.name);
		}
		if (entry.zone && !chash_check_zone(zone_of(&entry))) {
			return fail_at(text, entry.zone);
		}
		total += points;
		chash_status status = chash_fleet_check_size(parser.entries, total);
		if (status != CHASH_OK) {
			chash_throw_status(status, layout, name_of(&entry), weight, chash_exception_ce);
			return fail_at(text, entry.name);
		}
	}
	if (parser.error.cause) {
		throw_token(parser.error);
		return fail_at(text, parser.error.start);
	}
	return true;
}

/* `seen` is no PHP array, whose string hash is so easy to collide that a list could be made to
 * take quadratic time. */
static bool gather(chash_batch *batch, const chash_text *text)
{
	chash_parser parser = chash_parser_start(text);
	chash_parsed_server entry;
	chash_servers seen = {0};
	bool read = true;

	while (read && chash_parser_next(&parser, &entry)) {
		chash_bytes name = name_of(&entry);
		uint64_t hash = chash_xxh3_digest(name);
		if (chash_servers_find(&seen, name, hash)) {
			chash_throw(
				"%s is repeated; list each server once, with its weight", chash_quote(name).text);
			read = fail_at(text, entry.name);
			break;
		}
		double weight;
		zend_string *string = chash_string_new(name.data, name.length);
		read = read_weight(&entry, &weight) && chash_batch_add(batch, string, weight, NULL);
		if (read && entry.zone) {
			chash_batch_set_zone(batch, zone_of(&entry));
		}
		chash_servers_append(&seen, chash_bytes_of(string), hash);
		zend_string_release(string);
	}
	chash_servers_free(&seen);
	return read;
}

static void note_warning(chash_batch *batch, const chash_text *text)
{
	chash_list_warning warning = chash_list_warning_find(text);
	if (warning.why) {
		chash_place place = chash_text_locate(text, warning.entry.name);
		zend_tmp_string_release(batch->warning);
		batch->warning = zend_strpprintf(0, "Server list, line %zu, column %zu: %s %s", place.line,
			place.column, chash_quote(name_of(&warning.entry)).text, warning.why);
	}
}

bool chash_batch_read_string(chash_batch *batch, const zend_string *list)
{
	if (ZSTR_LEN(list) > CHASH_MAX_LIST_BYTES) {
		chash_throw("The server list has %zu bytes, and the limit is 16 MiB; is it the right file?",
			ZSTR_LEN(list));
		return false;
	}
	chash_text text = chash_text_decode(ZSTR_VAL(list), ZSTR_LEN(list));
	bool read = check(&text, batch->layout) && gather(batch, &text);
	if (read) {
		note_warning(batch, &text);
	}
	chash_text_free(&text);
	return read;
}
