/* foreach over an array or a Traversable, safe against whatever PHP code runs on the way. */
#ifndef CHASH_CLASSES_COMMON_ITERATE_H
#define CHASH_CLASSES_COMMON_ITERATE_H

#include "classes/common/common.h"

/* The value is no reference, and stays valid throughout the call. The key is NULL unless asked
 * for. To stop, a visitor throws. */
typedef void (*chash_visitor)(void *context, zval *key, zval *value);

/* False if an exception ended it. */
bool chash_iterate(zval *iterable, bool with_keys, chash_visitor visit, void *context);

#endif
