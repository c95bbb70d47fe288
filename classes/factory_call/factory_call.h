/* The object behind both Hasher and Layout. It is immutable, and remembers the factory call that
 * made it. var_dump() shows that call, == compares it, serialize() writes it and unserialize()
 * repeats it. So stored data passes the factory's own checks, and a new factory needs no code here.
 */
#ifndef CHASH_CLASSES_FACTORY_CALL_FACTORY_CALL_H
#define CHASH_CLASSES_FACTORY_CALL_FACTORY_CALL_H

#include "classes/exception/exception.h"

#define CHASH_MAX_FACTORY_ARGUMENTS 6

typedef struct chash_factory_call {
	union {
		chash_hasher hasher;
		chash_layout layout; /* borrows its label from `arguments` */
	} made;
	zend_string *factory; /* lasts as long as the module; NULL until the object is initialized */
	chash_format format; /* the oldest that can hold it */
	/* The zvals lie together for the cycle collector. Unset ones are UNDEF. */
	zval arguments[CHASH_MAX_FACTORY_ARGUMENTS];
	zval modifiers; /* by key, what methods such as ofMd5() have made of it since */
	zval callback; /* the Closure, where the hasher has no algorithm */
	zval table; /* what the layout's own `table` points into */
	zval stored; /* see chash_hold_for_msgpack() */
	zend_object std;
} chash_factory_call;

#define CHASH_FACTORY_CALL(object) CHASH_CONTAINER(chash_factory_call, object)

/* Gives a class the shared handlers. */
void chash_factory_call_adopt(zend_class_entry *ce);

/* Makes the result of a factory that was given no arguments. */
chash_factory_call *chash_factory_call_make(
	zend_class_entry *ce, zend_string *factory, zval *object);

/* Makes the result of the running factory method, whose arguments have been parsed. */
chash_factory_call *chash_factory_call_record(zend_execute_data *execute_data, zval *return_value);

/* Whether a factory has made it. */
bool chash_factory_call_is_made(const zend_object *object);

/* NULL, with an exception, for an object that no factory has made. */
chash_factory_call *chash_factory_call_of(zend_object *object);

/* Makes a copy to be modified. */
chash_factory_call *chash_factory_call_derive(const chash_factory_call *call, zval *return_value);

/* Records a modifier, in place of an earlier value of it. */
void chash_factory_call_note(chash_factory_call *call, const char *modifier, zval *value);

/* `to` must be new. */
void chash_factory_call_copy(chash_factory_call *to, const chash_factory_call *from);

/* Adds the factory, its arguments by name and the modifiers to an array. */
void chash_factory_call_describe(const chash_factory_call *call, zval *description);

static inline bool chash_is_enum_case(const zval *value)
{
	return Z_TYPE_P(value) == IS_OBJECT && (Z_OBJCE_P(value)->ce_flags & ZEND_ACC_ENUM);
}

#endif
