/* What the enums need in order to outlast other serializers, and a php-fpm pool. */
#ifndef CHASH_CLASSES_ENUMS_SERIALIZERS_H
#define CHASH_CLASSES_ENUMS_SERIALIZERS_H

#include "classes/common/common.h"

/* For each of the three enums, as it is registered. Returns `ce`. */
zend_class_entry *chash_enum_adopt(int index, zend_class_entry *ce);

/* For a module that a php-fpm pool has loaded. PHP keeps a request's cases in a numbered slot, and
 * by then opcache may have given that number away. So they are made in the class's own table, which
 * the end of each request restores. */
void chash_enums_evaluate_in_place(void);

#endif
