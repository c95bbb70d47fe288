/* Flexihash\Flexihash, and what the classes of version 1 use of it. */
#ifndef CHASH_CLASSES_FLEXIHASH_FLEXIHASH_H
#define CHASH_CLASSES_FLEXIHASH_FLEXIHASH_H

#include "classes/flexihash/state.h"

/* NULL if not registered. */
extern zend_class_entry *chash_flexihash_ce;

/* The default hasher of version 1's class, which sets it. */
extern zend_class_entry *chash_version1_crc32_ce;

/* The arguments of a method that takes a target, or several, and a weight. All are borrowed. */
typedef struct chash_addition {
	chash_flexihash *self;
	zval *target;
	zval weight;
} chash_addition;

/* `types` are those that version 4 declares for the first argument. False on an exception. */
bool chash_addition_parse(zend_execute_data *execute_data, uint32_t types, chash_addition *given);

/* $this->addTarget($target, $weight), through an override if there is one. */
void chash_flexihash_call_add(chash_flexihash *self, zval *target, zval *weight);

/* In either mode, and past any override. */
bool chash_flexihash_has(chash_flexihash *self, zval *target);

#endif
