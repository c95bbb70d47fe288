/* The handlers by which a ring shows its layout and servers beside its properties. */
#ifndef CHASH_CLASSES_CONSISTENT_HASH_DUMP_H
#define CHASH_CLASSES_CONSISTENT_HASH_DUMP_H

#include "classes/consistent_hash/object.h"

HashTable *chash_object_get_debug_info(zend_object *object, int *is_temp);
HashTable *chash_object_get_properties_for(zend_object *object, zend_prop_purpose purpose);

#endif
