/* Recognises a guard: code that asks whether a class exists in order to load its own if not. */
#ifndef CHASH_CLASSES_NAMES_GUARD_H
#define CHASH_CLASSES_NAMES_GUARD_H

#include "classes/common/common.h"

/* `caller` is the frame that is calling class_exists() for the global name of this index. */
bool chash_call_is_guard(const zend_execute_data *caller, int index);

#endif
