/* Flexihash\Exception. */
#ifndef CHASH_CLASSES_FLEXIHASH_EXCEPTION_H
#define CHASH_CLASSES_FLEXIHASH_EXCEPTION_H

#include "classes/common/common.h"

#include "zend_exceptions.h"

#define CHASH_DAMAGED "The ring's stored state is damaged"

#define chash_flexihash_throw(...) \
	zend_throw_exception_ex(chash_flexihash_exception_ce, 0, __VA_ARGS__)

/* NULL if not registered. */
extern zend_class_entry *chash_flexihash_exception_ce;

/* Throws "Target '...' " and the rest. */
ZEND_COLD void chash_flexihash_throw_about(zval *target, const char *rest);

#endif
