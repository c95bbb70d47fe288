/* Searches the library's array of positions.
 *
 * The library starts at the first key, in the array's order, that is `>` the resource's hash. Among
 * hex strings such as '1e3' that comparison is not transitive, so the search bisects only where
 * that must give the same key. */
#include "classes/flexihash/positions.h"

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

HashPosition chash_position_index_search(chash_position_index *index, const zval *map, zval *hash)
{
	HashTable *keys = Z_ARRVAL_P(map);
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
