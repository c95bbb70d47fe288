/* Reads a configuration's row, whose values may all be the strings that an environment gives. */
#include "classes/common/config_row.h"
#include "classes/common/settings.h"

const chash_bytes chash_column_titles[CHASH_COLUMNS] = {{ZEND_STRL("host")}, {ZEND_STRL("port")},
	{ZEND_STRL("weight")}, {ZEND_STRL("zone")}, {ZEND_STRL("down")}};

static zval *unless_null(zval *value)
{
	return value && Z_TYPE_P(value) != IS_NULL ? value : NULL;
}

void chash_config_row_find(HashTable *given, zval *values[CHASH_COLUMNS])
{
	for (int column = 0; column < CHASH_COLUMNS; column++) {
		chash_bytes title = chash_column_titles[column];
		zval *by_index =
			column <= CHASH_WEIGHT ? unless_null(zend_hash_index_find_deref(given, column)) : NULL;
		values[column] = by_index
			? by_index
			: unless_null(zend_hash_str_find_deref(given, title.data, title.length));
	}
}

static bool is_blank(const zval *value)
{
	return !value || (Z_TYPE_P(value) == IS_STRING && Z_STRLEN_P(value) == 0);
}

static bool read_flag(const zval *value, bool *flag)
{
	if (Z_TYPE_P(value) == IS_STRING) {
		const char *word = Z_STRVAL_P(value);
		*flag = chash_is_one_of(word, (const char *const[]){"1", "on", "yes", "true", NULL});
		return strlen(word) == Z_STRLEN_P(value) && (*flag || chash_value_is_off(word));
	}
	bool is_digit = Z_TYPE_P(value) == IS_LONG && (zend_ulong) Z_LVAL_P(value) <= 1;
	*flag = Z_TYPE_P(value) == IS_TRUE || (is_digit && Z_LVAL_P(value) == 1);
	return is_digit || Z_TYPE_P(value) == IS_TRUE || Z_TYPE_P(value) == IS_FALSE;
}

chash_column chash_config_row_read(zval *const values[CHASH_COLUMNS], chash_config_row *row)
{
	const zval *zone = is_blank(values[CHASH_ZONE]) ? NULL : values[CHASH_ZONE];
	double port = CHASH_NO_PORT;
	double weight = 0;
	bool is_down = false;

	if (is_blank(values[CHASH_HOST]) || Z_TYPE_P(values[CHASH_HOST]) != IS_STRING) {
		return CHASH_HOST;
	}
	if (!is_blank(values[CHASH_PORT])
		&& (!chash_number_of(values[CHASH_PORT], &port) || !(port >= 0 && port <= CHASH_MAX_PORT)
			|| port != (int) port)) {
		return CHASH_PORT;
	}
	if (!is_blank(values[CHASH_WEIGHT]) && !chash_number_of(values[CHASH_WEIGHT], &weight)) {
		return CHASH_WEIGHT;
	}
	if (zone && Z_TYPE_P(zone) != IS_STRING && Z_TYPE_P(zone) != IS_LONG) {
		return CHASH_ZONE;
	}
	if (values[CHASH_IS_DOWN] && !read_flag(values[CHASH_IS_DOWN], &is_down)) {
		return CHASH_IS_DOWN;
	}
	chash_row address = {chash_bytes_of(Z_STR_P(values[CHASH_HOST])), (uint32_t) port,
		values[CHASH_WEIGHT] != NULL, weight == 0 ? 1 : weight};
	*row = (chash_config_row){address, zone, is_down};
	return CHASH_COLUMNS;
}
