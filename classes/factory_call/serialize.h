/* The stored form of a Hasher or a Layout. */
#ifndef CHASH_CLASSES_FACTORY_CALL_SERIALIZE_H
#define CHASH_CLASSES_FACTORY_CALL_SERIALIZE_H

#include "classes/factory_call/factory_call.h"

/* The bodies of jsonSerialize() and __serialize(). */
void chash_factory_call_to_json(INTERNAL_FUNCTION_PARAMETERS);
void chash_factory_call_serialize(INTERNAL_FUNCTION_PARAMETERS);

/* A modifier is a method such as ofMd5(). `apply` repeats a stored one, or refuses it with false.
 */
typedef struct chash_modifier {
	const char *key;
	bool (*apply)(chash_factory_call *call, zval *value);
} chash_modifier;

/* The body of __unserialize(). The class's modifiers end with one that has no key. */
void chash_factory_call_unserialize(INTERNAL_FUNCTION_PARAMETERS, const chash_modifier *modifiers);

#endif
