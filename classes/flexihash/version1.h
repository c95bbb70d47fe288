/* The classes of Flexihash 1. */
#ifndef CHASH_CLASSES_FLEXIHASH_VERSION1_H
#define CHASH_CLASSES_FLEXIHASH_VERSION1_H

#include "classes/common/common.h"

/* NULL if not registered. */
extern zend_class_entry *chash_version1_ce;
extern zend_class_entry *chash_version1_md5_ce;

#endif
