/* What Hasher and Layout share. Each is immutable and remembers the factory call that made it.
 * That call is what var_dump() shows, == compares, serialize() writes and unserialize() repeats,
 * so stored data passes the factory's own checks and a new factory needs no code here. */
#ifndef CHASH_CLASSES_RECIPE_RECIPE_H
#define CHASH_CLASSES_RECIPE_RECIPE_H

#include "classes/common/common.h"

#define CHASH_MAX_FACTORY_ARGUMENTS 6

typedef struct chash_recipe {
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
} chash_recipe;

#define CHASH_RECIPE(object) CHASH_CONTAINER(chash_recipe, object)

/* Gives a class the shared handlers. */
void chash_recipe_adopt(zend_class_entry *ce);

/* Makes the result of a factory that was given no arguments. */
chash_recipe *chash_recipe_make(zend_class_entry *ce, zend_string *factory, zval *object);

/* Makes the result of the running factory method, whose arguments have been parsed. */
chash_recipe *chash_recipe_record(zend_execute_data *execute_data, zval *return_value);

/* Whether a factory has made it. */
bool chash_recipe_is_made(const zend_object *object);

/* NULL, with an exception, for an object that no factory has made. */
chash_recipe *chash_recipe_of(zend_object *object);

/* Makes a copy to be modified. */
chash_recipe *chash_recipe_derive(const chash_recipe *recipe, zval *return_value);

/* Records a modifier, in place of an earlier value of it. */
void chash_recipe_note(chash_recipe *recipe, const char *modifier, zval *value);

/* The first format that can hold it. */
zend_long chash_recipe_format(const chash_recipe *recipe);

/* The bodies of jsonSerialize() and __serialize(). */
void chash_recipe_to_json(INTERNAL_FUNCTION_PARAMETERS);
void chash_recipe_serialize(INTERNAL_FUNCTION_PARAMETERS);

/* Applies and notes a stored modifier, or refuses it with false. */
typedef struct chash_modifier {
	const char *key;
	bool (*apply)(chash_recipe *recipe, zval *value);
} chash_modifier;

/* The body of __unserialize(). The class's modifiers end with one that has no key. */
void chash_recipe_unserialize(INTERNAL_FUNCTION_PARAMETERS, const chash_modifier *modifiers);

#endif
