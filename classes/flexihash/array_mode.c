/* The drop-in's array mode, for unusual hashers and targets: changes to the library's own arrays.
 *
 * A hasher, an error handler or a destructor may run at almost any step and call back in, so each
 * step fetches its array anew. What they see halfway, and what an exception leaves behind, is what
 * they would with the library. */
#include "classes/flexihash/array_mode.h"
#include "classes/exception/exception.h"
#include "classes/flexihash/exception.h"
#include "classes/flexihash/hashers.h"
#include "classes/common/iterate.h"

zval *chash_array_mode_property(
	chash_flexihash *self, chash_flexihash_property property, uint8_t type)
{
	zval *value = chash_flexihash_get(self, property);
	if (UNEXPECTED(Z_TYPE_P(value) != type)) {
		chash_flexihash_throw(CHASH_DAMAGED ": a property that must be of type "
											"%s is %s; build the ring anew",
			zend_get_type_by_const(type), zend_zval_type_name(value));
		return NULL;
	}
	return value;
}

static HashTable *writable(chash_flexihash *self, chash_flexihash_property property)
{
	chash_position_index_free(&self->index);
	zval *array = chash_array_mode_property(self, property, IS_ARRAY);
	if (!array) {
		return NULL;
	}
	SEPARATE_ARRAY(array);
	return chash_array_to_grow(Z_ARRVAL_P(array));
}

/* The int or string that PHP makes of an array offset. It borrows from the value. */
static bool to_key(zval *value, zval *key)
{
	zend_ulong index;

	switch (Z_TYPE_P(value)) {
		case IS_STRING:
			if (ZEND_HANDLE_NUMERIC(Z_STR_P(value), index)) {
				ZVAL_LONG(key, (zend_long) index);
			} else {
				ZVAL_COPY_VALUE(key, value);
			}
			return true;
		case IS_UNDEF:
		case IS_NULL:
			ZVAL_EMPTY_STRING(key);
			return true;
		case IS_DOUBLE:
			ZVAL_LONG(key, zend_dval_to_lval_safe(Z_DVAL_P(value)));
			return !EG(exception);
		case IS_ARRAY:
		case IS_OBJECT:
			zend_type_error(
				"Illegal offset type: a target or a position must be an int or a string, "
				"%s given",
				zend_zval_type_name(value));
			return false;
		default:
			ZVAL_LONG(key, zval_get_long(value));
			return true;
	}
}

static zval *element_for(HashTable *array, const zval *key)
{
	return Z_TYPE_P(key) == IS_LONG ? zend_hash_index_lookup(array, (zend_ulong) Z_LVAL_P(key))
									: zend_hash_lookup(array, Z_STR_P(key));
}

static bool assign(chash_flexihash *self, chash_flexihash_property property, zval *key, zval *value)
{
	HashTable *array = writable(self, property);
	if (array) {
		zval *element = element_for(array, key);
		zval old;
		ZVAL_COPY_VALUE(&old, element);
		ZVAL_COPY(element, value);
		zval_ptr_dtor(&old);
	}
	return !EG(exception);
}

static bool unset(chash_flexihash *self, chash_flexihash_property property, const zval *key)
{
	HashTable *array = writable(self, property);
	if (array && Z_TYPE_P(key) == IS_LONG) {
		zend_hash_index_del(array, (zend_ulong) Z_LVAL_P(key));
	} else if (array) {
		zend_hash_del(array, Z_STR_P(key));
	}
	return !EG(exception);
}

/* NULL if the target is absent, and on an exception. */
static zval *positions_of(chash_flexihash *self, const zval *key)
{
	zval *array = chash_array_mode_property(self, CHASH_TARGET_TO_POSITIONS, IS_ARRAY);
	if (!array) {
		return NULL;
	}
	zval *positions = Z_TYPE_P(key) == IS_LONG
		? zend_hash_index_find_deref(Z_ARRVAL_P(array), (zend_ulong) Z_LVAL_P(key))
		: zend_hash_find_deref(Z_ARRVAL_P(array), Z_STR_P(key));
	return positions && Z_TYPE_P(positions) == IS_ARRAY ? positions : NULL;
}

static bool record_position(chash_flexihash *self, const zval *key, zval *position)
{
	HashTable *array = writable(self, CHASH_TARGET_TO_POSITIONS);
	if (!array) {
		return false;
	}
	zval *positions = element_for(array, key);
	if (Z_TYPE_P(positions) == IS_NULL) {
		array_init(positions);
	}
	ZVAL_DEREF(positions);
	if (Z_TYPE_P(positions) == IS_ARRAY) {
		SEPARATE_ARRAY(positions);
		if (zend_hash_next_index_insert(Z_ARRVAL_P(positions), position)) {
			Z_TRY_ADDREF_P(position);
			return true;
		}
	}
	chash_flexihash_throw(CHASH_DAMAGED "; build the ring anew");
	return false;
}

static void change_target_count(chash_flexihash *self, int change)
{
	zval *count = chash_array_mode_property(self, CHASH_TARGET_COUNT, IS_LONG);
	if (count) {
		Z_LVAL_P(count) = (zend_long) ((zend_ulong) Z_LVAL_P(count) + (zend_ulong) change);
	}
}

bool chash_array_mode_has(chash_flexihash *self, zval *target)
{
	zval key;
	return to_key(target, &key) && positions_of(self, &key);
}

static bool count_points(chash_flexihash *self, zval *weight, uint32_t *count, zend_string *name)
{
	zval replicas;
	zval product;
	ZVAL_UNDEF(&product);
	ZVAL_COPY(&replicas, chash_flexihash_get(self, CHASH_REPLICAS));
	mul_function(&product, &replicas, weight);
	double points = EG(exception) ? 0 : chash_flexihash_points(zval_get_double(&product));
	zval_ptr_dtor(&product);
	zval_ptr_dtor(&replicas);

	zval *held =
		EG(exception) ? NULL : chash_array_mode_property(self, CHASH_POSITION_TO_TARGET, IS_ARRAY);
	zval *targets =
		held ? chash_array_mode_property(self, CHASH_TARGET_TO_POSITIONS, IS_ARRAY) : NULL;
	if (!targets) {
		return false;
	}
	*count = (uint32_t) points;
	chash_status status = chash_fleet_check_size(zend_hash_num_elements(Z_ARRVAL_P(targets)) + 1,
		(uint64_t) zend_hash_num_elements(Z_ARRVAL_P(held)) + *count);
	if (status != CHASH_OK) {
		chash_throw_status(status, NULL, chash_bytes_of(name), 0, chash_flexihash_exception_ce);
	}
	return status == CHASH_OK;
}

static bool add_point(
	chash_flexihash *self, zval *target, const zval *key, const zend_string *name, uint32_t number)
{
	char digits[CHASH_DECIMAL_MAX];
	size_t length = chash_decimal_write(number, digits);
	zval label;
	zval position;
	zval position_key;

	ZVAL_STR(&label, zend_string_concat2(ZSTR_VAL(name), ZSTR_LEN(name), digits, length));
	bool added = chash_flexihash_hash(self, &label, &position);
	zval_ptr_dtor(&label);
	if (added) {
		added = to_key(&position, &position_key)
			&& assign(self, CHASH_POSITION_TO_TARGET, &position_key, target)
			&& record_position(self, key, &position);
		zval_ptr_dtor(&position);
	}
	return added;
}

void chash_array_mode_add(chash_flexihash *self, zval *target, zval *weight)
{
	zval key;
	if (!to_key(target, &key)) {
		return;
	}
	if (positions_of(self, &key)) {
		chash_flexihash_throw_about(target, "already exists.");
	}
	if (EG(exception)) {
		return;
	}

	zend_string *name = zval_get_string(target);
	uint32_t count;
	zval value;
	ZVAL_EMPTY_ARRAY(&value);
	bool added = count_points(self, weight, &count, name)
		&& assign(self, CHASH_TARGET_TO_POSITIONS, &key, &value);
	for (uint32_t i = 0; added && i < count; i++) {
		added = add_point(self, target, &key, name, i);
	}
	zend_string_release(name);
	if (added) {
		chash_flexihash_set_sorted(self, false);
		change_target_count(self, 1);
	}
}

static void clear_position(void *context, zval *index, zval *position)
{
	zval key;
	if (to_key(position, &key)) {
		unset(context, CHASH_POSITION_TO_TARGET, &key);
	}
}

void chash_array_mode_remove(chash_flexihash *self, zval *target)
{
	zval key;
	zval *found = to_key(target, &key) ? positions_of(self, &key) : NULL;
	if (!found) {
		if (!EG(exception)) {
			chash_flexihash_throw_about(target, "does not exist.");
		}
		return;
	}
	zval positions;
	ZVAL_COPY(&positions, found);
	if (chash_iterate(&positions, false, clear_position, self)
		&& unset(self, CHASH_TARGET_TO_POSITIONS, &key)) {
		change_target_count(self, -1);
	}
	/* Version 4's list of the positions is now out of date. */
	if (!Z_ISUNDEF_P(chash_flexihash_get(self, CHASH_POSITION_COUNT))) {
		chash_flexihash_set_sorted(self, false);
	}
	zval_ptr_dtor(&positions);
}

void chash_array_mode_targets(chash_flexihash *self, zval *targets)
{
	zval *array = chash_array_mode_property(self, CHASH_TARGET_TO_POSITIONS, IS_ARRAY);
	zend_ulong index;
	zend_string *name;

	array_init(targets);
	if (!array) {
		return;
	}
	ZEND_HASH_FOREACH_KEY(Z_ARRVAL_P(array), index, name) {
		if (name) {
			add_next_index_str(targets, zend_string_copy(name));
		} else {
			add_next_index_long(targets, (zend_long) index);
		}
	}
	ZEND_HASH_FOREACH_END();
}
