/* CHash\Layout. */
#ifndef CHASH_CLASSES_LAYOUT_H
#define CHASH_CLASSES_LAYOUT_H

#include "classes/recipe/recipe.h"

extern zend_class_entry *chash_layout_ce;

/* As Layout::standard(), with no call that could fail. */
void chash_layout_make_default(zval *layout);

#endif
