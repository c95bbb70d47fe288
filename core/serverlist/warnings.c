/* Looks at a whole server list for signs that it is in another format. */
#include "core/serverlist/warnings.h"
#include "core/hash/bytes.h"

/* A weight from here up to 65535 is more likely a port. */
#define LOWEST_PORT 1024

/* What the names of one column have in common. */
typedef struct shape {
	bool is_address; /* it has a port, or starts with a digit or a slash */
	chash_bytes stem; /* its leading letters */
} shape;

typedef struct table {
	chash_parsed_server first;
	chash_parsed_server second; /* of the first line */
	shape of_first;
	size_t lines;
	size_t columns;
	size_t column;
	bool may_have_columns;
	bool others_are_addresses;
	bool others_are_numbered;
} table;

static bool has_any(const chash_parsed_server *entry, const char *bytes)
{
	for (; *bytes; bytes++) {
		if (memchr(entry->name, *bytes, entry->name_length)) {
			return true;
		}
	}
	return false;
}

static shape shape_of(const chash_parsed_server *entry)
{
	size_t letters = 0;
	while (letters < entry->name_length && (uint8_t) ((entry->name[letters] | 0x20) - 'a') < 26) {
		letters++;
	}
	bool starts_so = entry->name_length > 0 && strchr("0123456789/", entry->name[0]);
	return (shape){has_any(entry, ":") || (starts_so && has_any(entry, "./")),
		{(const char *) entry->name, letters}};
}

static bool are_alike(shape a, shape b)
{
	return a.is_address == b.is_address && (a.is_address || chash_bytes_equal(a.stem, b.stem));
}

static bool has_port_as_weight(const chash_parsed_server *entry)
{
	uint32_t number = 0;
	for (size_t i = 0; i < entry->weight_length; i++) {
		if (i == 5 || entry->weight[i] == '.') {
			return false;
		}
		number = 10 * number + entry->weight[i] - '0';
	}
	return entry->has_bare_weight && number >= LOWEST_PORT && number <= UINT16_MAX
		&& !has_any(entry, ":/");
}

static const char *entry_warning(const chash_parsed_server *entry)
{
	if (has_port_as_weight(entry)) {
		return "has a weight that looks like a port; write host:port, or weight= before the number";
	}
	if (entry->follows_leading_semicolon
		|| (!entry->is_quoted && entry->name_length >= 2 && memcmp(entry->name, "//", 2) == 0)) {
		return "is read as a server, though its line looks like a comment; start a comment with #, "
			   "or delete the mark";
	}
	return NULL;
}

static void add_to_table(table *seen, const chash_parsed_server *entry, size_t number)
{
	shape own = shape_of(entry);

	seen->column = entry->starts_line ? 1 : seen->column + 1;
	seen->lines += entry->starts_line;
	seen->columns = seen->lines == 1 ? seen->column : seen->columns;
	if (number == 0) {
		seen->first = *entry;
		seen->of_first = own;
	} else {
		seen->others_are_addresses &= own.is_address;
		seen->others_are_numbered &= has_any(entry, "0123456789");
	}
	seen->second = seen->lines == 1 && seen->column == 2 ? *entry : seen->second;

	bool is_bare_name = !entry->is_quoted && !entry->weight && !entry->zone;
	bool fits_first_line =
		entry->ends_line ? seen->column == seen->columns : seen->column <= seen->columns;
	bool first_two_columns_differ =
		seen->column > 2 || are_alike(own, seen->of_first) == (seen->column == 1);
	seen->may_have_columns &= is_bare_name && fits_first_line && first_two_columns_differ;
}

static bool starts_with_title(const table *seen)
{
	const chash_parsed_server *first = &seen->first;
	bool is_capitalized = first->name[0] >= 'A' && first->name[0] <= 'Z';

	return seen->columns == 1 && !first->is_quoted && !first->weight && !first->zone
		&& !has_any(first, "0123456789.:/")
		&& !chash_bytes_equal(seen->of_first.stem, CHASH_LITERAL("localhost"))
		&& (seen->others_are_addresses || (is_capitalized && seen->others_are_numbered));
}

chash_list_warning chash_list_warning_find(const chash_text *text)
{
	chash_parser parser = chash_parser_start(text);
	table seen = {.first = {.name = (const uint8_t *) ""},
		.of_first = {.stem = CHASH_LITERAL("")},
		.may_have_columns = true,
		.others_are_addresses = true,
		.others_are_numbered = true};

	for (chash_parsed_server entry; chash_parser_next(&parser, &entry);) {
		if (entry_warning(&entry)) {
			return (chash_list_warning){entry_warning(&entry), entry};
		}
		add_to_table(&seen, &entry, parser.entries - 1);
	}
	if (parser.entries == 1 && !seen.first.weight && has_any(&seen.first, ",;")) {
		return (chash_list_warning){
			"is read as one server, because of its quotes; take them off, or "
			"give it a weight if it is one",
			seen.first};
	}
	if (seen.lines > 1 && seen.columns > 1 && seen.may_have_columns
		&& (seen.of_first.is_address || seen.of_first.stem.length > 1)) {
		return (chash_list_warning){"is read as a server, though it looks like a second column; "
									"write one server on each line, with zone= before a zone",
			seen.second};
	}
	if (seen.lines > 1 && starts_with_title(&seen)) {
		return (chash_list_warning){"is read as a server, though it looks like a header; start it "
									"with #, or quote it if it is one",
			seen.first};
	}
	return (chash_list_warning){0};
}
