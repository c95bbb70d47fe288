/* The drop-in's slow path: changes to the library's own arrays. Any of them may run PHP code. */
#ifndef CHASH_CLASSES_FLEXIHASH_PLAIN_H
#define CHASH_CLASSES_FLEXIHASH_PLAIN_H

#include "classes/flexihash/state.h"

void chash_plain_add(chash_flexihash *self, zval *target, zval *weight);
void chash_plain_remove(chash_flexihash *self, zval *target);
bool chash_plain_has(chash_flexihash *self, zval *target);
void chash_plain_targets(chash_flexihash *self, zval *targets);

/* A property that must have this type; NULL, with an exception, if it does not. */
zval *chash_plain_property(chash_flexihash *self, chash_flexihash_property property, uint8_t type);

#endif
