/* Reading and building PHP values. */
#ifndef CHASH_CLASSES_COMMON_VALUES_H
#define CHASH_CLASSES_COMMON_VALUES_H

#include "classes/common/engine.h"
#include "classes/common/memory.h"
#include "core/fleet/servers.h"

/* Room for the digits of an integer key. */
typedef struct chash_digits {
	char buffer[MAX_LENGTH_OF_LONG + 1];
} chash_digits;

static zend_always_inline chash_bytes chash_bytes_of_long(zend_long number, chash_digits *digits)
{
	char *end = digits->buffer + sizeof(digits->buffer) - 1;
	const char *start = zend_print_long_to_buf(end, number);
	return (chash_bytes){start, (size_t) (end - start)};
}

/* Reads an int, a float or a wholly numeric string, without a warning. */
static zend_always_inline bool chash_number_of(zval *value, double *number)
{
	if (Z_TYPE_P(value) == IS_LONG) {
		*number = (double) Z_LVAL_P(value);
		return true;
	}
	bool numeric = Z_TYPE_P(value) == IS_DOUBLE
		|| (Z_TYPE_P(value) == IS_STRING
			&& is_numeric_string(Z_STRVAL_P(value), Z_STRLEN_P(value), NULL, NULL, false));
	*number = numeric ? zval_get_double(value) : 0;
	return numeric;
}

/* What $array[$name] writes to: added as null if absent, and under an int if the name is one. */
static inline zval *chash_element_for(HashTable *array, zend_string *name)
{
	zend_ulong index;
	chash_array_to_grow(array);
	return ZEND_HANDLE_NUMERIC(name, index) ? zend_hash_index_lookup(array, index)
											: zend_hash_lookup(array, name);
}

static inline void chash_numbers_to_array(const chash_numbers *list, zval *array)
{
	chash_array_init(array, list->count, true);
	for (uint32_t i = 0; i < list->count; i++) {
		add_next_index_long(array, list->items[i]);
	}
}

/* msgpack 2 stores a repeated object as a pointer into the data of the __unserialize() call that
 * first had it, and frees that data when the call returns. So an object holds on to its data. */
static inline void chash_hold_for_msgpack(zval *holder, zval *data)
{
	if (Z_ISUNDEF_P(holder) && zend_hash_str_exists(&module_registry, ZEND_STRL("msgpack"))) {
		ZVAL_COPY(holder, data);
	}
}

/* The value under a key, past any reference, if it has this type; else NULL. */
static inline zval *chash_field(const HashTable *fields, const char *key, uint8_t type)
{
	zval *value = zend_hash_str_find(fields, key, strlen(key));
	if (value) {
		ZVAL_DEREF(value);
	}
	return value && Z_TYPE_P(value) == type ? value : NULL;
}

#endif
