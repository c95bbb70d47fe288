/* CHash\Layout. */
#ifndef CHASH_CLASSES_LAYOUT_LAYOUT_H
#define CHASH_CLASSES_LAYOUT_LAYOUT_H

#include "classes/factory_call/factory_call.h"

extern zend_class_entry *chash_layout_ce;

/* Makes the result of the running factory. It `is_new` if the first format cannot hold it. */
chash_factory_call *chash_layout_return(
	INTERNAL_FUNCTION_PARAMETERS, const chash_layout *layout, bool is_new);

/* As Layout::standard(), with no call that could fail. */
void chash_layout_make_default(zval *layout);

#endif
