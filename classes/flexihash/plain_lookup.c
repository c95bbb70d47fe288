/* The drop-in's slow path: lookups in the library's own arrays.
 *
 * The library starts at the first key, in the array's order, that is `>` the resource's hash. Among
 * hex strings such as '1e3' that comparison is not transitive, so the order is left to PHP's own
 * ksort(), and the search bisects only where that must give the same key. */
#include "classes/flexihash/flexihash.h"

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

static bool sort_positions(chash_flexihash *self)
{
	zval *map = chash_plain_property(self, CHASH_POSITION_TO_TARGET, IS_ARRAY);
	zval *sorted = chash_flexihash_get(self, CHASH_SORTED);
	if (!map || (Z_TYPE_P(sorted) <= IS_ARRAY && zend_is_true(sorted))) {
		return map != NULL;
	}
	zval reference;
	zval value;
	Z_TRY_ADDREF_P(map);
	ZVAL_NEW_REF(&reference, map);
	if (call_function("ksort", &reference, &value)) {
		ZVAL_COPY(&value, Z_REFVAL(reference));
		chash_flexihash_set(self, CHASH_POSITION_TO_TARGET, &value);
		ZVAL_TRUE(&value);
		chash_flexihash_set(self, CHASH_SORTED, &value);
	}
	zval_ptr_dtor(&reference);
	return !EG(exception);
}

void chash_position_index_free(chash_position_index *index)
{
	if (Z_ISUNDEF(index->map)) {
		return;
	}
	chash_position_index old = *index;
	*index = (chash_position_index){.count = 0};
	for (uint32_t i = 0; i < old.count; i++) {
		zval_ptr_dtor_nogc(&old.records[i].key);
	}
	efree(old.records);
	zval_ptr_dtor(&old.map);
}

/* Both are integers, or both are strings to be compared as bytes. */
static bool is_above(const zval *key, const zval *other)
{
	if (Z_TYPE_P(key) == IS_LONG) {
		return Z_LVAL_P(key) > Z_LVAL_P(other);
	}
	return chash_bytes_compare(chash_bytes_of(Z_STR_P(key)), chash_bytes_of(Z_STR_P(other))) > 0;
}

/* The first key above a value is always one that is above all before it, and those ascend. */
static chash_position_index make_index(const zval *map)
{
	HashTable *keys = Z_ARRVAL_P(map);
	chash_position_index index = {
		.records = safe_emalloc(zend_hash_num_elements(keys), sizeof(struct chash_record), 0)};
	zend_string *name;

	ZVAL_COPY(&index.map, map);
	ZEND_HASH_FOREACH_STR_KEY(keys, name) {
		index.as_text |= name != NULL;
	}
	ZEND_HASH_FOREACH_END();

	HashPosition at;
	zend_hash_internal_pointer_reset_ex(keys, &at);
	for (; zend_hash_get_current_data_ex(keys, &at); zend_hash_move_forward_ex(keys, &at)) {
		struct chash_record *record = &index.records[index.count];
		record->at = at;
		zend_hash_get_current_key_zval_ex(keys, &record->key, &at);
		if (index.as_text) {
			convert_to_string(&record->key);
		}
		if (index.count == 0 || is_above(&record->key, &record[-1].key)) {
			index.count++;
		} else {
			zval_ptr_dtor_nogc(&record->key);
		}
	}
	return index;
}

/* Whether PHP compares this hash with every key as is_above() does; if so, gives it in that form.
 */
static bool to_probe(const chash_position_index *index, const zval *hash, zval *probe)
{
	ZVAL_COPY_VALUE(probe, hash);
	if (Z_TYPE_P(hash) != IS_STRING) {
		return Z_TYPE_P(hash) == IS_LONG && !index->as_text;
	}
	zend_long number;
	double real;
	uint8_t type = is_numeric_string(Z_STRVAL_P(hash), Z_STRLEN_P(hash), &number, &real, false);
	if (type == IS_LONG) {
		ZVAL_LONG(probe, number);
	}
	return type == (index->as_text ? 0 : IS_LONG);
}

/* Where the first key above the hash is; past the end if there is none. */
static HashPosition search(chash_flexihash *self, const zval *map, zval *hash)
{
	HashTable *keys = Z_ARRVAL_P(map);
	chash_position_index *index = &self->index;
	zval value;

	if (Z_ISUNDEF(index->map) || Z_ARR(index->map) != keys) {
		chash_position_index old = *index;
		*index = make_index(map);
		chash_position_index_free(&old);
	}
	if (!Z_ISUNDEF(index->map) && Z_ARR(index->map) == keys && to_probe(index, hash, &value)) {
		uint32_t low = 0;
		for (uint32_t high = index->count; low < high;) {
			uint32_t middle = low + (high - low) / 2;
			if (is_above(&index->records[middle].key, &value)) {
				high = middle;
			} else {
				low = middle + 1;
			}
		}
		return low < index->count ? index->records[low].at : keys->nNumUsed;
	}

	HashPosition at;
	zend_hash_internal_pointer_reset_ex(keys, &at);
	for (; zend_hash_get_current_data_ex(keys, &at); zend_hash_move_forward_ex(keys, &at)) {
		zend_hash_get_current_key_zval_ex(keys, &value, &at);
		bool above = zend_compare(hash, &value) < 0;
		zval_ptr_dtor_nogc(&value);
		if (above || EG(exception)) {
			break;
		}
	}
	return at;
}

static bool is_complete(chash_flexihash *self, const zval *list, zval *count)
{
	zval length;
	ZVAL_LONG(&length, zend_hash_num_elements(Z_ARRVAL_P(list)));
	if (zend_compare(&length, count) == 0 || EG(exception)) {
		return true;
	}
	const zval *targets = chash_plain_property(self, CHASH_TARGET_COUNT, IS_LONG);
	return !targets || Z_LVAL_P(targets) == Z_LVAL(length);
}

/* Only damaged data has a target that is no scalar, and == on a recursive one is a fatal error. */
static bool add_if_new(zval *list, zval *target)
{
	zval *listed;

	ZVAL_DEREF(target);
	if (UNEXPECTED(Z_TYPE_P(target) == IS_ARRAY || Z_TYPE_P(target) == IS_OBJECT)) {
		chash_flexihash_throw(CHASH_DAMAGED ": a target is no scalar; build the ring anew");
		return false;
	}
	ZEND_HASH_FOREACH_VAL(Z_ARRVAL_P(list), listed) {
		if (fast_equal_check_function(target, listed)) {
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
		if (!add_if_new(list, target) || is_complete(self, list, count)) {
			return true;
		}
		zend_hash_move_forward_ex(map, &at);
	}
	return false;
}

static void walk(chash_flexihash *self, zval *hash, zval *count, zval *list)
{
	zval *property = chash_plain_property(self, CHASH_POSITION_TO_TARGET, IS_ARRAY);
	if (!property) {
		return;
	}
	zval map;
	HashPosition first;
	ZVAL_COPY(&map, property);
	zend_hash_internal_pointer_reset_ex(Z_ARRVAL(map), &first);
	HashPosition start = search(self, &map, hash);

	/* The library tests its still empty list at each key that it passes over. */
	array_init(list);
	bool complete = EG(exception) || (start != first && is_complete(self, list, count));
	if (!complete && !collect(self, Z_ARRVAL(map), start, count, list)) {
		collect(self, Z_ARRVAL(map), first, count, list);
	}
	zval_ptr_dtor(&map);
}

void chash_plain_list(chash_flexihash *self, zval *resource, zval *count, zval *list)
{
	zval *map = chash_plain_property(self, CHASH_POSITION_TO_TARGET, IS_ARRAY);
	zval *targets = map ? chash_plain_property(self, CHASH_TARGET_COUNT, IS_LONG) : NULL;
	zval value;

	if (!targets) {
		return;
	}
	if (zend_hash_num_elements(Z_ARRVAL_P(map)) == 0) {
		ZVAL_EMPTY_ARRAY(list);
	} else if (Z_LVAL_P(targets) == 1) {
		if (call_function("array_values", map, &value)) {
			call_function("array_unique", &value, list);
		}
		zval_ptr_dtor(&value);
	} else if (chash_flexihash_hash(self, resource, &value)) {
		if (sort_positions(self)) {
			walk(self, &value, count, list);
		}
		zval_ptr_dtor(&value);
	}
}
