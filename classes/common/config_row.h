/* A server as a configuration file gives it: a row with `host`, `port`, `weight`, `zone` and
 * `down`, whose values may all be the strings that an environment gives.
 *
 * The reader is inline, since reading the rows is most of what a request with a kept ring does. */
#ifndef CHASH_CLASSES_COMMON_CONFIG_ROW_H
#define CHASH_CLASSES_COMMON_CONFIG_ROW_H

#include "classes/common/row.h"

typedef enum chash_column {
	CHASH_HOST,
	CHASH_PORT,
	CHASH_WEIGHT,
	CHASH_ZONE,
	CHASH_IS_DOWN,
	CHASH_COLUMNS,
} chash_column;

static const chash_bytes chash_column_titles[CHASH_COLUMNS] = {{ZEND_STRL("host")},
	{ZEND_STRL("port")}, {ZEND_STRL("weight")}, {ZEND_STRL("zone")}, {ZEND_STRL("down")}};

typedef struct chash_config_row {
	chash_row address; /* its port is CHASH_NO_PORT if the row has none */
	const zval *zone; /* a string that is not empty, or an integer; or NULL */
	bool is_down;
} chash_config_row;

/* False if the value is no flag. */
bool chash_config_flag_read(const zval *value, bool *flag);

/* Sets each column's value, or NULL where it is absent. False unless the row has nothing but
 * titles, in their own order. */
static zend_always_inline bool chash_config_row_find_in_order(HashTable *given, zval **values)
{
	if (UNEXPECTED(HT_IS_PACKED(given) || !HT_IS_WITHOUT_HOLES(given))) {
		return false;
	}
	Bucket *next = given->arData;
	const Bucket *end = next + given->nNumUsed;

	CHASH_UNROLL_WHOLLY
	for (int column = 0; column < CHASH_COLUMNS; column++) {
		bool is_next = next < end && next->key
			&& chash_bytes_equal(chash_column_titles[column], chash_bytes_of(next->key));
		values[column] = EXPECTED(is_next) ? &next++->val : NULL;
	}
	return next == end;
}

static zend_always_inline bool chash_config_is_blank(const zval *value)
{
	return UNEXPECTED(!value) || UNEXPECTED(Z_TYPE_P(value) == IS_STRING && Z_STRLEN_P(value) == 0);
}

/* Returns the first column that is wrong, or CHASH_COLUMNS. A null or a reference is wrong here. */
static zend_always_inline chash_column chash_config_row_convert(
	zval **values, chash_config_row *row)
{
	const zval *zone = chash_config_is_blank(values[CHASH_ZONE]) ? NULL : values[CHASH_ZONE];
	uint32_t port = CHASH_NO_PORT;
	double weight = 0;
	bool is_down = false;

	if (UNEXPECTED(chash_config_is_blank(values[CHASH_HOST])
			|| Z_TYPE_P(values[CHASH_HOST]) != IS_STRING)) {
		return CHASH_HOST;
	}
	if (UNEXPECTED(!chash_config_is_blank(values[CHASH_PORT])
			&& !chash_port_of(values[CHASH_PORT], &port))) {
		return CHASH_PORT;
	}
	if (UNEXPECTED(!chash_config_is_blank(values[CHASH_WEIGHT])
			&& !chash_number_of(values[CHASH_WEIGHT], &weight))) {
		return CHASH_WEIGHT;
	}
	if (UNEXPECTED(zone && Z_TYPE_P(zone) != IS_STRING && Z_TYPE_P(zone) != IS_LONG)) {
		return CHASH_ZONE;
	}
	if (UNEXPECTED(
			values[CHASH_IS_DOWN] && !chash_config_flag_read(values[CHASH_IS_DOWN], &is_down))) {
		return CHASH_IS_DOWN;
	}
	chash_row address = {chash_bytes_of(Z_STR_P(values[CHASH_HOST])), port,
		values[CHASH_WEIGHT] != NULL, weight == 0 ? 1 : weight};
	*row = (chash_config_row){address, zone, is_down};
	return CHASH_COLUMNS;
}

/* Searches for each column, follows references, and takes null for absent. */
chash_column chash_config_row_read_any(HashTable *given, chash_config_row *row);

/* Returns the first column that is wrong, or CHASH_COLUMNS. It raises no error. */
static zend_always_inline chash_column chash_config_row_read(
	HashTable *given, chash_config_row *row)
{
	zval *values[CHASH_COLUMNS];
	if (EXPECTED(chash_config_row_find_in_order(given, values)
			&& chash_config_row_convert(values, row) == CHASH_COLUMNS)) {
		return CHASH_COLUMNS;
	}
	/* Through a copy, so that the compiler can keep the caller's row in registers. */
	chash_config_row found = {0};
	chash_column wrong = chash_config_row_read_any(given, &found);
	*row = found;
	return wrong;
}

#endif
