/* The enums, and their cases as the core's values. NULL stands for the default case. */
#ifndef CHASH_CLASSES_ENUMS_ENUMS_H
#define CHASH_CLASSES_ENUMS_ENUMS_H

#include "classes/common/common.h"
#include "core/layout/layouts.h"

extern zend_class_entry *chash_arithmetic_ce;
extern zend_class_entry *chash_search_ce;
extern zend_class_entry *chash_collision_ce;

const chash_algorithm *chash_arithmetic_of(zend_object *arithmetic);
chash_search chash_search_of(zend_object *search);
chash_collision chash_collision_of(zend_object *collision);

#endif
