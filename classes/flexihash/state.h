/* The drop-in's object.
 *
 * The class declares the library's private properties, and an object is in one of two modes. In
 * ring mode it keeps its targets in the C ring, and writes the properties only when they are read.
 * In array mode it keeps them in the properties, as the library does, so it can follow the library
 * with any hasher, target or count. An object leaves ring mode permanently at the first argument
 * that the ring cannot take. An unserialized object starts in array mode, and enters ring mode
 * after its first few lookups if the ring can hold its targets. So serializing needs no magic
 * method, and its string is the library's. */
#ifndef CHASH_CLASSES_FLEXIHASH_STATE_H
#define CHASH_CLASSES_FLEXIHASH_STATE_H

#include "classes/flexihash/positions.h"
#include "classes/flexihash/version.h"

#include "ext/standard/php_math.h"

/* In the order of their declaration. */
typedef enum chash_flexihash_property {
	CHASH_REPLICAS,
	CHASH_HASHER,
	CHASH_TARGET_COUNT,
	CHASH_POSITION_TO_TARGET,
	CHASH_TARGET_TO_POSITIONS,
	CHASH_SORTED,
	/* Only version 4 has these two. They are unset, and so not serialized, unless it needs them. */
	CHASH_SORTED_POSITIONS,
	CHASH_POSITION_COUNT,
	CHASH_FLEXIHASH_PROPERTIES,
} chash_flexihash_property;

typedef struct chash_flexihash {
	bool is_ring_mode;
	bool is_exported; /* the properties show the ring as it is */
	bool may_enter_ring_mode;
	bool is_sorted; /* positionToTarget is sorted, even if the property that says so is false */
	bool is_version1;
	bool overrides_add_target;
	bool overrides_lookup_list;
	uint32_t unserialized_lookups; /* see unserialized_lookup.h */
	chash_fleet fleet;
	HashTable *int_targets; /* in ring mode, the set of targets that were given as ints; or NULL */
	chash_position_index index;
	zend_object std;
} chash_flexihash;

#define CHASH_FLEXIHASH(object) CHASH_CONTAINER(chash_flexihash, object)

/* May run PHP code, as chash_flexihash_installed() does. */
static inline chash_flexihash_version chash_flexihash_followed(const chash_flexihash *self)
{
	return self->is_version1 ? CHASH_FLEXIHASH_UP_TO_3 : chash_flexihash_installed();
}

/* Past any reference. unserialize() can put anything there. */
static zend_always_inline zval *chash_flexihash_get(
	chash_flexihash *self, chash_flexihash_property property)
{
	zval *value = OBJ_PROP_NUM(&self->std, property);
	ZVAL_DEREF(value);
	return value;
}

/* Takes over the value. Releasing the old one may run a destructor. */
static inline void chash_flexihash_set(
	chash_flexihash *self, chash_flexihash_property property, zval *value)
{
	zval *slot = OBJ_PROP_NUM(&self->std, property);
	zval old;
	ZVAL_COPY_VALUE(&old, slot);
	ZVAL_COPY_VALUE(slot, value);
	zval_ptr_dtor(&old);
}

static inline void chash_flexihash_set_sorted(chash_flexihash *self, bool is_sorted)
{
	zval flag = {0};
	ZVAL_BOOL(&flag, is_sorted);
	self->is_sorted = is_sorted;
	chash_flexihash_set(self, CHASH_SORTED, &flag);
}

/* The points that replicas * weight comes to, rounded as the running PHP rounds; one more than the
 * limit for all that are beyond it. */
static zend_always_inline double chash_flexihash_points(double product)
{
	if (UNEXPECTED(!(product > 0 && product <= CHASH_MAX_POINTS + 1.0))) {
		return product > 0 ? CHASH_MAX_POINTS + 1.0 : 0;
	}
	return EXPECTED(product == (uint32_t) product) ? product
												   : _php_math_round(product, 0, PHP_ROUND_HALF_UP);
}

#endif
