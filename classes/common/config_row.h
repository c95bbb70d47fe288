/* A server as a configuration file gives it: a row with `host`, `port`, `weight`, `zone` and
 * `down`. */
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

extern const chash_bytes chash_column_titles[CHASH_COLUMNS];

typedef struct chash_config_row {
	chash_row address; /* its port is CHASH_NO_PORT if the row has none */
	const zval *zone; /* a string that is not empty, or an integer; or NULL */
	bool is_down;
} chash_config_row;

/* Finds each column's value, past any reference. It is NULL where that is absent or null. */
void chash_config_row_find(HashTable *given, zval *values[CHASH_COLUMNS]);

/* Returns the first column that is wrong, or CHASH_COLUMNS. It raises no error. */
chash_column chash_config_row_read(zval *const values[CHASH_COLUMNS], chash_config_row *row);

#endif
