/* The drop-in's object handlers. */
#ifndef CHASH_CLASSES_FLEXIHASH_OBJECT_H
#define CHASH_CLASSES_FLEXIHASH_OBJECT_H

#include "classes/flexihash/state.h"

/* Gives a class the handlers. Those of version 1 make its own default hasher. */
void chash_flexihash_set_handlers(zend_class_entry *ce, bool is_version1);

#endif
