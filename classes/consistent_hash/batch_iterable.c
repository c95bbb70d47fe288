/* Reads servers from an iterable of names, of weights by name, or of Memcached's rows. */
#include "classes/consistent_hash/batch_iterable.h"
#include "classes/exception/exception.h"
#include "classes/common/row.h"
#include "classes/common/iterate.h"

typedef struct reading {
	chash_batch *batch;
	const chash_fleet *fleet;
	zend_long position;
	/* Whether the keys so far have been 0, 1, 2 and so on, and the first of them with a number. */
	bool is_list;
	bool has_number;
	zend_long number_key;
} reading;

static void read_row(const reading *read, HashTable *given)
{
	chash_row row;
	if (!chash_row_read(given, &row)) {
		zend_value_error("Entry " ZEND_LONG_FMT
						 " of the servers must be a row [host, port, weight] "
						 "with a host name, a port from 0 to 65535 and an optional number",
			read->position);
		return;
	}
	chash_batch_add_row(read->batch, &row, read->position, read->fleet);
}

static void read_name(const reading *read, zval *value)
{
	bool stringable = Z_TYPE_P(value) == IS_OBJECT && Z_OBJCE_P(value)->__tostring;
	if (Z_TYPE_P(value) != IS_STRING && Z_TYPE_P(value) != IS_LONG && !stringable) {
		zend_type_error("Entry " ZEND_LONG_FMT " of the servers must be a name or a row "
						"[host, port, weight], %s given",
			read->position, zend_zval_type_name(value));
		return;
	}
	zend_string *name = zval_try_get_string(value);
	if (name) {
		chash_batch_add(read->batch, name, 1, read->fleet);
		zend_string_release(name);
	}
}

static void warn_of_number(const reading *read, zend_long key, const zend_string *number)
{
	chash_batch_warn(read->batch,
		zend_strpprintf(0,
			"%s under the integer key " ZEND_LONG_FMT
			" is read as a server's name, though it may be the weight of that key; "
			"use addServer() for a numeric name with a weight, or array_values() for a list of "
			"names",
			chash_quote(chash_bytes_of(number)).text, key));
}

static void read_entry(void *context, zval *key, zval *value)
{
	reading *read = context;
	bool is_number = Z_TYPE_P(value) == IS_LONG || Z_TYPE_P(value) == IS_DOUBLE;
	double weight;

	read->is_list &= Z_TYPE_P(key) == IS_LONG && Z_LVAL_P(key) == read->position;
	if (is_number && Z_TYPE_P(key) == IS_LONG && !read->has_number) {
		read->has_number = true;
		read->number_key = Z_LVAL_P(key);
	}
	if (read->has_number && !read->is_list) {
		zend_value_error("The number under the integer key " ZEND_LONG_FMT
						 " is ambiguous: it may be "
						 "a server's name or its weight; use addServer() for a numeric name",
			read->number_key);
	} else if (Z_TYPE_P(value) == IS_ARRAY) {
		read_row(read, Z_ARRVAL_P(value));
	} else if (Z_TYPE_P(key) != IS_STRING) {
		if (UNEXPECTED(!read->is_list) && Z_TYPE_P(key) == IS_LONG
			&& chash_number_of(value, &weight)) {
			warn_of_number(read, Z_LVAL_P(key), Z_STR_P(value));
		}
		read_name(read, value);
	} else if (chash_number_of(value, &weight)) {
		chash_batch_add(read->batch, Z_STR_P(key), weight, read->fleet);
	} else {
		zend_type_error("The weight of server %s must be of type int|float, %s given; for a list "
						"of names, use array_values()",
			chash_quote(chash_bytes_of(Z_STR_P(key))).text, zend_zval_type_name(value));
	}
	read->position++;
}

bool chash_batch_read_iterable(chash_batch *batch, zval *servers, const chash_fleet *fleet)
{
	if (Z_TYPE_P(servers) == IS_ARRAY
		&& zend_hash_num_elements(Z_ARRVAL_P(servers)) > CHASH_MAX_SERVERS) {
		chash_throw_status(
			CHASH_TOO_MANY_SERVERS, batch->layout, CHASH_LITERAL(""), 0, chash_exception_ce);
		return false;
	}
	reading read = {.batch = batch, .fleet = fleet, .is_list = true};
	return chash_iterate(servers, true, read_entry, &read);
}
