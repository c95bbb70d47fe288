/* The drop-in's array mode: lookups in the library's own arrays. */
#ifndef CHASH_CLASSES_FLEXIHASH_ARRAY_MODE_LOOKUP_H
#define CHASH_CLASSES_FLEXIHASH_ARRAY_MODE_LOOKUP_H

#include "classes/flexihash/state.h"

/* May run PHP code. */
void chash_array_mode_list(chash_flexihash *self, zval *resource, zval *count, zval *list);

#endif
