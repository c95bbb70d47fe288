/* What Hasher and Layout share. Each is immutable and remembers the factory call that made it.
 * That call is what var_dump() shows, == compares, serialize() writes and unserialize() repeats,
 * so stored data passes the factory's own checks and a new factory needs no code here. */
#ifndef CHASH_CLASSES_FACTORY_CALL_FACTORY_CALL_H
#define CHASH_CLASSES_FACTORY_CALL_FACTORY_CALL_H

#include "classes/common/common.h"

#define CHASH_MAX_FACTORY_ARGUMENTS 6

typedef struct chash_factory_call {
	union {
		chash_hasher hasher;
		chash_layout layout; /* borrows its label from `arguments` */
	} made;
	zend_string *factory; /* lasts as long as the module; NULL until the object is initialized */
	/* It uses something that the first format, and so the first release, does not have. */
	bool is_of_second_format;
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

/* The first format that can hold it. */
zend_long chash_factory_call_format(const chash_factory_call *call);

/* The bodies of jsonSerialize() and __serialize(). */
void chash_factory_call_to_json(INTERNAL_FUNCTION_PARAMETERS);
void chash_factory_call_serialize(INTERNAL_FUNCTION_PARAMETERS);

/* Applies and notes a stored modifier, or refuses it with false. */
typedef struct chash_modifier {
	const char *key;
	bool (*apply)(chash_factory_call *call, zval *value);
} chash_modifier;

/* The body of __unserialize(). The class's modifiers end with one that has no key. */
void chash_factory_call_unserialize(INTERNAL_FUNCTION_PARAMETERS, const chash_modifier *modifiers);

#endif
