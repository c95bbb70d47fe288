/* Iteration over arrays and Traversables. */
#include "classes/common/iterate.h"

#include "ext/spl/spl_iterators.h"

typedef struct iteration {
	bool with_keys;
	chash_visitor visit;
	void *context;
} iteration;

static int visit_current(zend_object_iterator *iterator, void *data)
{
	const iteration *each = data;
	zval *current = iterator->funcs->get_current_data(iterator);
	zval key;
	zval value;

	if (!current || EG(exception)) {
		return ZEND_HASH_APPLY_STOP;
	}
	ZVAL_COPY_DEREF(&value, current);
	ZVAL_LONG(&key, (zend_long) iterator->index);
	if (each->with_keys && iterator->funcs->get_current_key) {
		iterator->funcs->get_current_key(iterator, &key);
	}
	if (!EG(exception)) {
		each->visit(each->context, each->with_keys ? &key : NULL, &value);
	}
	zval_ptr_dtor(&key);
	zval_ptr_dtor(&value);
	return ZEND_HASH_APPLY_KEEP;
}

bool chash_iterate(zval *iterable, bool with_keys, chash_visitor visit, void *context)
{
	if (Z_TYPE_P(iterable) == IS_OBJECT) {
		iteration each = {with_keys, visit, context};
		spl_iterator_apply(iterable, visit_current, &each);
		return !EG(exception);
	}

	/* The caller's argument keeps the array as it is, but not what a reference in it holds. */
	zend_ulong index;
	zend_string *name;
	zval *element;
	ZEND_HASH_FOREACH_KEY_VAL(Z_ARRVAL_P(iterable), index, name, element) {
		zval key;
		zval value;
		if (name) {
			ZVAL_STR(&key, name);
		} else {
			ZVAL_LONG(&key, (zend_long) index);
		}
		ZVAL_COPY_DEREF(&value, element);
		visit(context, with_keys ? &key : NULL, &value);
		zval_ptr_dtor(&value);
		if (EG(exception)) {
			return false;
		}
	}
	ZEND_HASH_FOREACH_END();
	return true;
}
