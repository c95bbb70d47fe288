/* The rarer steps in reading a configuration's row. */
#include "classes/common/config_row.h"
#include "classes/common/settings.h"

static zval *unless_null(zval *value)
{
	return value && Z_TYPE_P(value) != IS_NULL ? value : NULL;
}

chash_column chash_config_row_read_any(HashTable *given, chash_config_row *row)
{
	zval *values[CHASH_COLUMNS];
	for (int column = 0; column < CHASH_COLUMNS; column++) {
		chash_bytes title = chash_column_titles[column];
		zval *by_index =
			column <= CHASH_WEIGHT ? unless_null(zend_hash_index_find_deref(given, column)) : NULL;
		values[column] = by_index
			? by_index
			: unless_null(zend_hash_str_find_deref(given, title.data, title.length));
	}
	return chash_config_row_convert(values, row);
}

bool chash_config_flag_read(const zval *value, bool *flag)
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
