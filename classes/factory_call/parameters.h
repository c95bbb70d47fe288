/* The factories of Hasher and Layout, and their parameters. */
#ifndef CHASH_CLASSES_FACTORY_CALL_PARAMETERS_H
#define CHASH_CLASSES_FACTORY_CALL_PARAMETERS_H

#include "classes/common/common.h"

/* NULL if the class has no factory of this name. */
zend_function *chash_factory_find(const zend_class_entry *ce, zend_string *name);

/* Whether a parameter was added to the factory later. It is then stored only if it is used. */
bool chash_factory_parameter_is_newer(const zend_function *factory, uint32_t index);

/* The value is UNDEF if the parameter has no default. */
void chash_factory_default(zend_function *factory, uint32_t index, zval *value);

#endif
