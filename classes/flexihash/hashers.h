/* The drop-in's hashers, and the calling of anybody else's. */
#ifndef CHASH_CLASSES_FLEXIHASH_HASHERS_H
#define CHASH_CLASSES_FLEXIHASH_HASHERS_H

#include "classes/flexihash/state.h"

/* NULL if not registered. */
extern zend_class_entry *chash_flexihash_hasher_ce;
extern zend_class_entry *chash_flexihash_crc32_ce;

/* The function that gives the object's positions as numbers under this hasher, or NULL if there is
 * none. It may run PHP code, after it has last looked at `hasher`. */
const chash_algorithm *chash_flexihash_algorithm(chash_flexihash *self, const zval *hasher);

/* Whether a hasher's class would compile against version 4's interface. */
bool chash_flexihash_hasher_fits_version4(const zval *hasher);

/* A hasher's input as crc32() would take it in weak mode; NULL on an exception. */
zend_string *chash_flexihash_input(zval *input);

/* Hashes to a number, or without an algorithm to the first eight hex digits of the MD5. */
void chash_flexihash_apply(const chash_algorithm *algorithm, zval *input, zval *position);

/* $this->hasher->hash($input). False on an exception. */
bool chash_flexihash_hash(chash_flexihash *self, zval *input, zval *position);

#endif
