/* CHash\Hasher. */
#ifndef CHASH_CLASSES_HASHER_HASHER_H
#define CHASH_CLASSES_HASHER_HASHER_H

#include "classes/factory_call/factory_call.h"

extern zend_class_entry *chash_hasher_ce;

/* Parses the arguments that Hasher::time33() and Layout::time33() share. False on an exception. */
bool chash_hasher_parse_time33(zend_execute_data *execute_data, chash_hasher *hasher);

/* Hashes through a callback, which runs PHP code: `hasher`, `closure` and `input` are not touched
 * after it has started. False on an exception. */
bool chash_hasher_call(
	const chash_hasher *hasher, const zval *closure, chash_bytes input, uint32_t *hash);

#endif
