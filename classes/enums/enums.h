/* The enums, and their cases as the core's values. NULL stands for the default case. */
#ifndef CHASH_CLASSES_ENUMS_ENUMS_H
#define CHASH_CLASSES_ENUMS_ENUMS_H

#include "classes/common/common.h"
#include "core/layout/layouts.h"

extern zend_class_entry *chash_arithmetic_ce;
extern zend_class_entry *chash_search_ce;
extern zend_class_entry *chash_collision_ce;

/* For a module that a php-fpm pool has loaded. PHP keeps a request's cases in a numbered slot, and
 * by then opcache may have given that number away. So they are made in the class's own table, which
 * the end of each request restores. */
void chash_enums_evaluate_in_place(void);

const chash_algorithm *chash_arithmetic_of(zend_object *arithmetic);
chash_search chash_search_of(zend_object *search);
chash_collision chash_collision_of(zend_object *collision);

#endif
