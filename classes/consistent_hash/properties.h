/* An object's properties in and out of __serialize(), as PHP treats those of a class without it. */
#ifndef CHASH_CLASSES_CONSISTENT_HASH_PROPERTIES_H
#define CHASH_CLASSES_CONSISTENT_HASH_PROPERTIES_H

#include "classes/common/common.h"

/* All of them, or those that the class's __sleep() names. False on an exception. */
bool chash_properties_export(zend_object *object, zval *properties);

/* Properties that have been checked against their declarations, and are in no object yet. */
typedef struct chash_properties {
	zend_object *object;
	zval *declared; /* a value or UNDEF for each of the object's slots */
	HashTable dynamic;
} chash_properties;

/* May run PHP code. False on an exception. It must be followed by chash_properties_free(). */
bool chash_properties_read(chash_properties *read, zend_object *object, HashTable *stored);

/* Exchanges them for what the object has. It calls no hook or __set(), and runs no PHP code. */
void chash_properties_apply(chash_properties *read);

/* May run destructors. */
void chash_properties_free(chash_properties *read);

/* Calls the class's __wakeup(), if it has one and leaves __unserialize() to the extension. */
void chash_properties_wake_up(zend_object *object);

#endif
