/* The drop-in's array mode: changes to the library's own arrays. Any of them may run PHP code. */
#ifndef CHASH_CLASSES_FLEXIHASH_ARRAY_MODE_H
#define CHASH_CLASSES_FLEXIHASH_ARRAY_MODE_H

#include "classes/flexihash/state.h"

void chash_array_mode_add(chash_flexihash *self, zval *target, zval *weight);
void chash_array_mode_remove(chash_flexihash *self, zval *target);
bool chash_array_mode_has(chash_flexihash *self, zval *target);
void chash_array_mode_targets(chash_flexihash *self, zval *targets);

/* A property that must have this type; NULL, with an exception, if it does not. */
zval *chash_array_mode_property(
	chash_flexihash *self, chash_flexihash_property property, uint8_t type);

#endif
