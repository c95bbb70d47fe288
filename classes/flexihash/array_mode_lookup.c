/* The drop-in's array mode: lookups in the library's own arrays. */
#include "classes/flexihash/array_mode_lookup.h"
#include "classes/flexihash/exception.h"
#include "classes/flexihash/hashers.h"
#include "classes/flexihash/array_mode.h"

static bool call_function(const char *name, zval *argument, zval *result)
{
	zend_function *function = zend_hash_str_find_ptr(EG(function_table), name, strlen(name));
	ZVAL_UNDEF(result);
	if (function) {
		zend_call_known_function(function, NULL, NULL, result, 1, argument, NULL);
	} else {
		zend_throw_error(NULL, "Call to undefined function %s()", name);
	}
	return !EG(exception);
}

static bool says_sorted(chash_flexihash *self)
{
	zval *sorted = chash_flexihash_get(self, CHASH_SORTED);
	return Z_TYPE_P(sorted) <= IS_ARRAY && zend_is_true(sorted);
}

/* Leaves the properties as the library does after a sort. Version 4 cannot use what the others
 * leave, and every version sorts again if the flag is false; so it stays false where the version
 * may be either. */
static void record_sort(chash_flexihash *self, zval *map)
{
	chash_flexihash_version version = chash_flexihash_followed(self);
	zval positions = {0};
	zval count = {0};

	self->is_sorted = true;
	if (version == CHASH_FLEXIHASH_UNKNOWN
		&& chash_flexihash_hasher_fits_version4(chash_flexihash_get(self, CHASH_HASHER))) {
		return;
	}
	if (version == CHASH_FLEXIHASH_4 && call_function("array_keys", map, &positions)) {
		ZVAL_LONG(&count, zend_hash_num_elements(Z_ARRVAL_P(map)));
	}
	chash_flexihash_set(self, CHASH_SORTED_POSITIONS, &positions);
	chash_flexihash_set(self, CHASH_POSITION_COUNT, &count);
	chash_flexihash_set_sorted(self, true);
}

/* The order of keys such as '1e3' is whatever PHP's own ksort() makes of them. */
static bool sort_positions(chash_flexihash *self)
{
	zval *map = chash_array_mode_property(self, CHASH_POSITION_TO_TARGET, IS_ARRAY);
	if (!map || self->is_sorted || says_sorted(self)) {
		return map != NULL;
	}
	zval reference;
	zval value;
	Z_TRY_ADDREF_P(map);
	ZVAL_NEW_REF(&reference, map);
	if (call_function("ksort", &reference, &value)) {
		ZVAL_COPY(&value, Z_REFVAL(reference));
		chash_flexihash_set(self, CHASH_POSITION_TO_TARGET, &value);
		record_sort(self, Z_REFVAL(reference));
	}
	zval_ptr_dtor(&reference);
	return !EG(exception);
}

/* Version 4 searches only what it last sorted, and so not the points that a hasher which threw has
 * left after them. */
static void copy_searched(chash_flexihash *self, const zval *map, zval *searched)
{
	const zval *count = chash_flexihash_get(self, CHASH_POSITION_COUNT);
	uint32_t all = zend_hash_num_elements(Z_ARRVAL_P(map));

	ZVAL_COPY(searched, map);
	if (Z_TYPE_P(count) == IS_LONG && Z_LVAL_P(count) > 0 && Z_LVAL_P(count) < all
		&& says_sorted(self)) {
		zend_long left = Z_LVAL_P(count);
		zend_ulong index;
		zend_string *name;
		SEPARATE_ARRAY(searched);
		ZEND_HASH_FOREACH_KEY(Z_ARRVAL_P(map), index, name) {
			if (left-- <= 0 && !name) {
				zend_hash_index_del(Z_ARRVAL_P(searched), index);
			}
		}
		ZEND_HASH_FOREACH_END();
	}
}

static bool is_complete(chash_flexihash *self, const zval *list, zval *count)
{
	zval length;
	ZVAL_LONG(&length, zend_hash_num_elements(Z_ARRVAL_P(list)));
	if (zend_compare(&length, count) == 0 || EG(exception)) {
		return true;
	}
	const zval *targets = chash_array_mode_property(self, CHASH_TARGET_COUNT, IS_LONG);
	return !targets || Z_LVAL_P(targets) == Z_LVAL(length);
}

/* Only damaged data has a target that is no scalar, and == on a recursive one is a fatal error. */
static bool add_if_new(chash_flexihash *self, zval *list, zval *target)
{
	zval *listed;

	if (UNEXPECTED(Z_TYPE_P(target) == IS_ARRAY || Z_TYPE_P(target) == IS_OBJECT)) {
		chash_flexihash_throw(CHASH_DAMAGED ": a target is no scalar; build the ring anew");
		return false;
	}
	ZEND_HASH_FOREACH_VAL(Z_ARRVAL_P(list), listed) {
		if (fast_equal_check_function(target, listed)
			&& (zend_is_identical(target, listed)
				|| chash_flexihash_followed(self) != CHASH_FLEXIHASH_4)) {
			return true;
		}
	}
	ZEND_HASH_FOREACH_END();
	Z_TRY_ADDREF_P(target);
	add_next_index_zval(list, target);
	return true;
}

/* Collects targets from `at` to the end, and returns whether the list is complete. */
static bool collect(chash_flexihash *self, HashTable *map, HashPosition at, zval *count, zval *list)
{
	for (zval *target; (target = zend_hash_get_current_data_ex(map, &at));) {
		zval held;
		ZVAL_COPY_DEREF(&held, target);
		bool added = add_if_new(self, list, &held);
		zval_ptr_dtor(&held);
		if (!added || is_complete(self, list, count)) {
			return true;
		}
		zend_hash_move_forward_ex(map, &at);
	}
	return false;
}

static void walk(chash_flexihash *self, zval *hash, zval *count, zval *list)
{
	zval *property = chash_array_mode_property(self, CHASH_POSITION_TO_TARGET, IS_ARRAY);
	if (!property) {
		return;
	}
	zval map;
	HashPosition first;
	copy_searched(self, property, &map);
	zend_hash_internal_pointer_reset_ex(Z_ARRVAL(map), &first);
	HashPosition start = chash_position_index_search(&self->index, &map, hash);

	/* Up to version 3, the library tests its still empty list at each key that it passes over. */
	array_init(list);
	bool complete = EG(exception)
		|| (start != first && is_complete(self, list, count)
			&& chash_flexihash_followed(self) != CHASH_FLEXIHASH_4);
	if (!complete && !collect(self, Z_ARRVAL(map), start, count, list)) {
		collect(self, Z_ARRVAL(map), first, count, list);
	}
	zval_ptr_dtor(&map);
}

/* There is more than one where a hasher has thrown, and then only version 4 numbers them anew. */
static void list_only_target(chash_flexihash *self, zval *map, zval *list)
{
	zval values;
	if (call_function("array_values", map, &values) && call_function("array_unique", &values, list)
		&& !zend_array_is_list(Z_ARRVAL_P(list))
		&& chash_flexihash_followed(self) == CHASH_FLEXIHASH_4 && !EG(exception)) {
		zval_ptr_dtor(&values);
		ZVAL_COPY_VALUE(&values, list);
		call_function("array_values", &values, list);
	}
	zval_ptr_dtor(&values);
}

void chash_array_mode_list(chash_flexihash *self, zval *resource, zval *count, zval *list)
{
	zval *map = chash_array_mode_property(self, CHASH_POSITION_TO_TARGET, IS_ARRAY);
	zval *targets = map ? chash_array_mode_property(self, CHASH_TARGET_COUNT, IS_LONG) : NULL;
	zval value;

	if (!targets) {
		return;
	}
	if (zend_hash_num_elements(Z_ARRVAL_P(map)) == 0) {
		ZVAL_EMPTY_ARRAY(list);
	} else if (Z_LVAL_P(targets) == 1) {
		list_only_target(self, map, list);
	} else if (chash_flexihash_hash(self, resource, &value)) {
		if (sort_positions(self)) {
			walk(self, &value, count, list);
		}
		zval_ptr_dtor(&value);
	}
}
