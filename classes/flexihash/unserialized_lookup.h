/* The first lookups of an unserialized object, which are too few to repay entering ring mode. */
#ifndef CHASH_CLASSES_FLEXIHASH_UNSERIALIZED_LOOKUP_H
#define CHASH_CLASSES_FLEXIHASH_UNSERIALIZED_LOOKUP_H

#include "classes/flexihash/state.h"

/* False, having done nothing, if the lookup must go the usual way. It may run PHP code. */
bool chash_unserialized_lookup(chash_flexihash *self, const zend_string *resource, zval *target);

#endif
