/* Inspects a subclass without running its code. */
#ifndef CHASH_CLASSES_CONSISTENT_HASH_SUBCLASS_H
#define CHASH_CLASSES_CONSISTENT_HASH_SUBCLASS_H

#include "classes/common/common.h"

/* Whether a constructor of the class passes a layout of its own to its parent's. */
bool chash_subclass_chooses_layout(const zend_class_entry *ce);

#endif
