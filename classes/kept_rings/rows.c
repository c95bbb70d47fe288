/* Compares a configuration's rows with a kept ring, and marks the fleet's servers as it goes. */
#include "classes/kept_rings/rows.h"
#include "classes/common/config_row.h"
#include "classes/exception/exception.h"
#include "classes/kept_rings/hints.h"
#include "core/fleet/zones.h"

/* Rows name few zones, so the latest are searched before a name is hashed. */
#define RECENT_ZONES 8

/* The rows of one file have the same keys in the same order. So the first row says where each
 * column is, and the others need no search. */
typedef struct shape {
	uint32_t used; /* 0 if the first row has other keys too */
	const zend_string *keys[CHASH_COLUMNS];
	int place_of[CHASH_COLUMNS]; /* -1 for a column that is absent */
} shape;

typedef struct reading {
	chash_fleet *fleet;
	shape usual;
	struct recent_zone {
		const zend_string *name;
		uint32_t number;
	} zones[RECENT_ZONES];
	uint32_t zones_seen;
} reading;

static shape shape_of(const HashTable *row)
{
	shape found = {.place_of = {-1, -1, -1, -1, -1}};
	if (HT_IS_PACKED(row) || row->nNumUsed > CHASH_COLUMNS) {
		return found;
	}
	for (uint32_t place = 0; place < row->nNumUsed; place++) {
		const Bucket *bucket = &row->arData[place];
		int column = Z_ISUNDEF(bucket->val) || !bucket->key ? CHASH_COLUMNS : 0;
		while (column < CHASH_COLUMNS
			&& !chash_bytes_equal(chash_bytes_of(bucket->key), chash_column_titles[column])) {
			column++;
		}
		if (column == CHASH_COLUMNS) {
			return found;
		}
		found.keys[place] = bucket->key;
		found.place_of[column] = (int) place;
	}
	bool has_address = found.place_of[CHASH_HOST] >= 0 && found.place_of[CHASH_PORT] >= 0;
	found.used = has_address ? row->nNumUsed : 0;
	return found;
}

/* Opcache makes equal strings the same. A title has four to eight bytes. */
static zend_always_inline bool is_title(const zend_string *key, const zend_string *title)
{
	if (key == title) {
		return true;
	}
	size_t tail = ZSTR_LEN(title) - 4;
	return key && ZSTR_LEN(key) == ZSTR_LEN(title) && memcmp(ZSTR_VAL(key), ZSTR_VAL(title), 4) == 0
		&& memcmp(ZSTR_VAL(key) + tail, ZSTR_VAL(title) + tail, 4) == 0;
}

static zend_always_inline bool has_shape(const HashTable *row, const shape *usual)
{
	if (usual->used == 0 || row->nNumUsed != usual->used || row->nNumOfElements != usual->used
		|| HT_IS_PACKED(row)) {
		return false;
	}
	for (uint32_t place = 0; place < usual->used; place++) {
		if (!is_title(row->arData[place].key, usual->keys[place])) {
			return false;
		}
	}
	return true;
}

static zend_always_inline bool has_address(
	const chash_server *server, chash_bytes host, uint64_t port)
{
	const chash_kept_name *name = chash_kept_name_of(chash_string_of_name(server->name.data));
	return port == name->port && port != CHASH_NO_PORT
		&& chash_bytes_equal((chash_bytes){server->name.data, name->host_length}, host);
}

static zend_never_inline bool set_new_zone(
	reading *read, chash_server *server, const zend_string *name)
{
	if (ZSTR_LEN(name) - 1 >= CHASH_MAX_NAME_LENGTH) {
		return false;
	}
	server->zone = chash_zones_number(read->fleet, chash_bytes_of(name));
	read->zones[read->zones_seen++ % RECENT_ZONES] = (struct recent_zone){name, server->zone};
	return true;
}

/* False if the zone is not valid. */
static zend_always_inline bool set_zone(
	reading *read, chash_server *server, const zend_string *name)
{
	size_t length = ZSTR_LEN(name);
	for (uint32_t i = 0; i < MIN(read->zones_seen, RECENT_ZONES); i++) {
		const zend_string *known = read->zones[i].name;
		/* Zones mostly differ at their ends. */
		if (known == name
			|| (ZSTR_LEN(known) == length
				&& ZSTR_VAL(known)[length - 1] == ZSTR_VAL(name)[length - 1]
				&& chash_bytes_equal(chash_bytes_of(known), chash_bytes_of(name)))) {
			server->zone = read->zones[i].number;
			return true;
		}
	}
	return set_new_zone(read, server, name);
}

/* For a row of the usual shape with values of the usual types. If it returns false, take_any()
 * decides. */
static zend_always_inline bool take_usual(reading *read, chash_server *server, const Bucket *row)
{
	const int *place_of = read->usual.place_of;
	const zval *host = &row[place_of[CHASH_HOST]].val;
	const zval *port = &row[place_of[CHASH_PORT]].val;
	double weight = 1;

	if (place_of[CHASH_WEIGHT] >= 0) {
		const zval *given = &row[place_of[CHASH_WEIGHT]].val;
		weight = Z_TYPE_P(given) == IS_LONG && Z_LVAL_P(given) > 0 ? (double) Z_LVAL_P(given) : -1;
	}
	if (Z_TYPE_P(host) != IS_STRING || Z_TYPE_P(port) != IS_LONG || weight != server->weight
		|| !has_address(server, chash_bytes_of(Z_STR_P(host)), (uint64_t) Z_LVAL_P(port))
		|| (place_of[CHASH_IS_DOWN] >= 0 && Z_TYPE(row[place_of[CHASH_IS_DOWN]].val) != IS_FALSE)) {
		return false;
	}
	if (place_of[CHASH_ZONE] < 0) {
		return true;
	}
	const zval *zone = &row[place_of[CHASH_ZONE]].val;
	return Z_TYPE_P(zone) == IS_STRING && set_zone(read, server, Z_STR_P(zone));
}

static bool read_any(HashTable *given, chash_config_row *row)
{
	zval *values[CHASH_COLUMNS];
	chash_config_row_find(given, values);
	return chash_config_row_read(values, row) == CHASH_COLUMNS;
}

static zend_never_inline bool take_any(reading *read, chash_server *server, HashTable *given)
{
	chash_config_row row;
	if (!read_any(given, &row) || row.address.weight != server->weight
		|| !(row.address.port == CHASH_NO_PORT
				? chash_bytes_equal(server->name, row.address.host)
				: has_address(server, row.address.host, row.address.port))) {
		return false;
	}
	chash_fleet_mark(read->fleet, server, row.is_down);
	return !row.zone
		|| (Z_TYPE_P(row.zone) == IS_STRING && set_zone(read, server, Z_STR_P(row.zone)));
}

static bool take_all(chash_fleet *fleet, HashTable *rows, const HashTable *first)
{
	reading read = {.fleet = fleet, .usual = shape_of(first)};
	chash_server *server = fleet->servers.slots;
	zval *given;

	ZEND_HASH_FOREACH_VAL(rows, given) {
		if (UNEXPECTED(Z_TYPE_P(given) != IS_ARRAY)) {
			return false;
		}
		HashTable *row = Z_ARRVAL_P(given);
		bool is_usual = has_shape(row, &read.usual) && take_usual(&read, server, row->arData);
		if (UNEXPECTED(!is_usual) && !take_any(&read, server, row)) {
			return false;
		}
		server++;
	}
	ZEND_HASH_FOREACH_END();
	return true;
}

static const zval *first_of(HashTable *rows)
{
	zval *row;
	ZEND_HASH_FOREACH_VAL(rows, row) {
		return row;
	}
	ZEND_HASH_FOREACH_END();
	return NULL;
}

bool chash_kept_fill_from_rows(chash_fleet *fleet, HashTable *rows)
{
	const zval *first = chash_hints_may_help(fleet) ? first_of(rows) : NULL;
	chash_config_row row;
	if (!first || Z_TYPE_P(first) != IS_ARRAY || !read_any(Z_ARRVAL_P(first), &row)
		|| row.address.host.length > CHASH_MAX_NAME_LENGTH) {
		return false;
	}
	char buffer[CHASH_MAX_NAME_LENGTH + CHASH_ROW_PORT_ROOM];
	chash_bytes name = row.address.port == CHASH_NO_PORT
		? row.address.host
		: (chash_bytes){buffer, chash_row_write_name(&row.address, buffer)};
	uint32_t count = zend_hash_num_elements(rows);
	uint64_t hint = chash_hint_of(&fleet->layout, count, name);
	chash_kept *entry;

	for (int way = 0; (entry = chash_hints_next(hint, &fleet->layout, &way));) {
		if (entry->frozen.servers.count != count) {
			continue;
		}
		chash_frozen_lend_all(&entry->frozen, fleet);
		if (take_all(fleet, rows, Z_ARRVAL_P(first))) {
			chash_store_count_hit(CHASH_G(store), entry);
			return true;
		}
		chash_fleet_free(fleet);
	}
	return false;
}
