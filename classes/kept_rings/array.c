/* Compares an array of servers with kept rings. */
#include "classes/kept_rings/array.h"
#include "classes/common/row.h"
#include "classes/exception/exception.h"
#include "classes/kept_rings/hints.h"

typedef enum array_form {
	NAMES,
	WEIGHTS_BY_NAME,
	ROWS,
} array_form;

static zend_always_inline bool is_named(const chash_server *server, const zend_string *name)
{
	return chash_bytes_equal(server->name, chash_bytes_of(name));
}

static bool has_names(const chash_server *server, HashTable *names, double weight)
{
	zval *name;
	ZEND_HASH_FOREACH_VAL(names, name) {
		if (Z_TYPE_P(name) != IS_STRING || !is_named(server, Z_STR_P(name))
			|| server++->weight != weight) {
			return false;
		}
	}
	ZEND_HASH_FOREACH_END();
	return true;
}

static bool has_weights(const chash_server *server, HashTable *weights)
{
	zend_string *name;
	zval *given;
	ZEND_HASH_FOREACH_STR_KEY_VAL(weights, name, given) {
		double weight;
		if (!name || !is_named(server, name) || !chash_number_of(given, &weight)
			|| server++->weight != weight) {
			return false;
		}
	}
	ZEND_HASH_FOREACH_END();
	return true;
}

static bool has_rows(const chash_server *server, HashTable *rows)
{
	zval *given;
	ZEND_HASH_FOREACH_VAL(rows, given) {
		const chash_kept_name *name = chash_kept_name_of(chash_string_of_name(server->name.data));
		chash_row row;
		if (Z_TYPE_P(given) != IS_ARRAY || !chash_row_read(Z_ARRVAL_P(given), &row)
			|| row.port != name->port
			|| !chash_bytes_equal((chash_bytes){server->name.data, name->host_length}, row.host)
			|| server++->weight != row.weight) {
			return false;
		}
	}
	ZEND_HASH_FOREACH_END();
	return true;
}

static bool matches(const chash_kept *entry, HashTable *servers, array_form form, double weight)
{
	const chash_server *slots = entry->frozen.servers.slots;
	if (entry->frozen.servers.count != zend_hash_num_elements(servers)) {
		return false;
	}
	if (form == NAMES) {
		return has_names(slots, servers, weight);
	}
	return form == ROWS ? has_rows(slots, servers) : has_weights(slots, servers);
}

static bool fill(
	chash_fleet *fleet, HashTable *servers, array_form form, double weight, chash_bytes first_name)
{
	uint64_t hint = chash_hint_of(&fleet->layout, zend_hash_num_elements(servers), first_name);
	chash_kept *entry;

	for (int way = 0; (entry = chash_hints_next(hint, &fleet->layout, &way));) {
		if (matches(entry, servers, form, weight)) {
			chash_frozen_lend_all(&entry->frozen, fleet);
			chash_store_count_hit(CHASH_G(store), entry);
			return true;
		}
	}
	return false;
}

/* The array's first value, or NULL if there is no use in looking for a kept ring. */
static zval *first_value(const chash_fleet *fleet, HashTable *servers, zend_string **key)
{
	zval *value;
	if (chash_hints_may_help(fleet)) {
		ZEND_HASH_FOREACH_STR_KEY_VAL(servers, *key, value) {
			return value;
		}
		ZEND_HASH_FOREACH_END();
	}
	return NULL;
}

bool chash_kept_fill_with_names(chash_fleet *fleet, HashTable *names, double weight)
{
	zend_string *key;
	const zval *first = first_value(fleet, names, &key);
	return first && Z_TYPE_P(first) == IS_STRING
		&& fill(fleet, names, NAMES, weight, chash_bytes_of(Z_STR_P(first)));
}

bool chash_kept_fill(chash_fleet *fleet, HashTable *servers)
{
	zend_string *key;
	const zval *first = first_value(fleet, servers, &key);
	if (!first) {
		return false;
	}
	if (Z_TYPE_P(first) == IS_ARRAY) {
		chash_row row;
		char name[CHASH_MAX_NAME_LENGTH + CHASH_ROW_PORT_ROOM];
		return chash_row_read(Z_ARRVAL_P(first), &row) && row.host.length <= CHASH_MAX_NAME_LENGTH
			&& fill(fleet, servers, ROWS, 0, (chash_bytes){name, chash_row_write_name(&row, name)});
	}
	if (key) {
		return fill(fleet, servers, WEIGHTS_BY_NAME, 0, chash_bytes_of(key));
	}
	return zend_array_is_list(servers) && chash_kept_fill_with_names(fleet, servers, 1);
}

void chash_kept_foresee(chash_fleet *fleet, chash_bytes first_name)
{
	if (chash_hints_may_help(fleet)) {
		int way = 0;
		uint64_t hint = chash_hint_of(&fleet->layout, CHASH_ANY_COUNT, first_name);
		const chash_kept *entry = chash_hints_next(hint, &fleet->layout, &way);
		if (entry && entry->frozen.servers.count <= CHASH_MAX_RESERVED_SERVERS) {
			chash_frozen_foresee(&entry->frozen, fleet);
		}
	}
}
