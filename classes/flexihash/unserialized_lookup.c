/* Bisects the stored array of positions where it lies, if it is in order. */
#include "classes/flexihash/unserialized_lookup.h"
#include "classes/flexihash/hashers.h"

/* Entering ring mode costs about as much for this many points as it saves on one lookup. */
#define POINTS_PER_LOOKUP 4

static bool ascends(const Bucket *buckets, uint32_t count)
{
	bool in_order = !buckets[0].key;
	for (uint32_t i = 1; i < count; i++) {
		in_order &= !buckets[i].key & ((zend_long) buckets[i - 1].h < (zend_long) buckets[i].h);
	}
	return in_order;
}

static const zval *first_after(const Bucket *buckets, uint32_t count, zend_long hash)
{
	uint32_t low = 0;
	for (uint32_t span = count; span > 1; span -= span / 2) {
		low += ((zend_long) buckets[low + span / 2 - 1].h <= hash) * (span / 2);
	}
	return &buckets[(zend_long) buckets[low].h > hash ? low : 0].val;
}

bool chash_unserialized_lookup(chash_flexihash *self, const zend_string *resource, zval *target)
{
	if (!self->may_enter_ring_mode || self->overrides_lookup_list
		|| chash_flexihash_algorithm(self, chash_flexihash_get(self, CHASH_HASHER))
			!= &chash_crc32) {
		return false;
	}
	const zval *targets = chash_flexihash_get(self, CHASH_TARGET_COUNT);
	const zval *property = chash_flexihash_get(self, CHASH_POSITION_TO_TARGET);
	if (Z_TYPE_P(targets) != IS_LONG || Z_LVAL_P(targets) < 2 || Z_TYPE_P(property) != IS_ARRAY) {
		return false;
	}
	const HashTable *map = Z_ARRVAL_P(property);
	uint32_t count = zend_hash_num_elements(map);
	if (self->unserialized_lookups >= count / POINTS_PER_LOOKUP || HT_IS_PACKED(map)
		|| !HT_IS_WITHOUT_HOLES(map)
		|| (self->unserialized_lookups == 0 && !ascends(map->arData, count))) {
		return false;
	}
	const zval *found = first_after(
		map->arData, count, chash_crc32.hash(ZSTR_VAL(resource), ZSTR_LEN(resource), 0));
	if (Z_TYPE_P(found) != IS_STRING) {
		return false;
	}
	self->unserialized_lookups++;
	ZVAL_COPY(target, found);
	return true;
}
