/* The $slots of Layout::redisCluster(). */
#ifndef CHASH_CLASSES_LAYOUT_SLOTS_H
#define CHASH_CLASSES_LAYOUT_SLOTS_H

#include "classes/common/common.h"
#include "core/layout/layouts.h"

/* A string that holds a chash_slot_map and all that it points to; NULL on an exception. */
zend_string *chash_slots_read(HashTable *slots);

static inline const chash_slot_map *chash_slots_map(const zend_string *read)
{
	return (const chash_slot_map *) (const void *) ZSTR_VAL(read);
}

#endif
