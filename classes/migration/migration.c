/* Adds up flows between servers, and gives them out as a CHash\Migration. */
#include "classes/migration/migration.h"
#include "classes/common/startup.h"

#include "classes/migration/migration_arginfo.h"

typedef struct flow {
	zend_string *from;
	zend_string *to;
	zend_long amount;
} flow;

static zend_class_entry *migration_ce;

void chash_migration_register(void)
{
	migration_ce = register_class_CHash_Migration();
}

PHP_METHOD(CHash_Migration, __construct) {}

void chash_flows_init(chash_flows *flows)
{
	*flows = (chash_flows){.total = 0};
	zend_hash_init(&flows->moved, 0, NULL, ZVAL_PTR_DTOR, false);
}

void chash_flows_add(chash_flows *flows, zend_string *from, zend_string *to, uint64_t amount)
{
	flows->total += amount;
	if (zend_string_equals(from, to)) {
		return;
	}
	zval *targets = zend_hash_lookup(&flows->moved, from);
	if (Z_TYPE_P(targets) == IS_NULL) {
		array_init(targets);
	}
	zval *sum = zend_hash_lookup(chash_array_to_grow(Z_ARRVAL_P(targets)), to);
	if (Z_TYPE_P(sum) == IS_NULL) {
		ZVAL_LONG(sum, 0);
		flows->count++;
	}
	Z_LVAL_P(sum) += (zend_long) amount;
}

static int compare_flows(const void *first, const void *second)
{
	const flow *a = first;
	const flow *b = second;
	if (a->amount != b->amount) {
		return a->amount > b->amount ? -1 : 1;
	}
	int order = chash_bytes_compare(chash_bytes_of(a->from), chash_bytes_of(b->from));
	return order ? order : chash_bytes_compare(chash_bytes_of(a->to), chash_bytes_of(b->to));
}

static void swap_flows(void *first, void *second)
{
	flow kept = *(flow *) first;
	*(flow *) first = *(flow *) second;
	*(flow *) second = kept;
}

/* Largest first. The caller frees the array. */
static flow *sort_flows(chash_flows *flows)
{
	flow *sorted = safe_emalloc(flows->count, sizeof(flow), 0);
	flow *next = sorted;
	zend_string *from;
	zval *targets;

	ZEND_HASH_FOREACH_STR_KEY_VAL(&flows->moved, from, targets) {
		zend_string *to;
		zval *amount;
		ZEND_HASH_FOREACH_STR_KEY_VAL(Z_ARRVAL_P(targets), to, amount) {
			*next++ = (flow){from, to, Z_LVAL_P(amount)};
		}
		ZEND_HASH_FOREACH_END();
	}
	ZEND_HASH_FOREACH_END();
	zend_sort(sorted, flows->count, sizeof(flow), compare_flows, swap_flows);
	return sorted;
}

void chash_flows_to_migration(chash_flows *flows, zval *migration)
{
	flow *sorted = sort_flows(flows);
	double total = (double) flows->total;
	zend_long moved = 0;
	zval list;

	array_init_size(&list, flows->count);
	for (uint32_t i = 0; i < flows->count; i++) {
		zval row;
		chash_array_init(&row, 3, false);
		add_assoc_str(&row, "from", zend_string_copy(sorted[i].from));
		add_assoc_str(&row, "to", zend_string_copy(sorted[i].to));
		add_assoc_double(&row, "share", (double) sorted[i].amount / total);
		add_next_index_zval(&list, &row);
		moved += sorted[i].amount;
	}
	efree(sorted);

	object_init_ex(migration, migration_ce);
	zend_update_property_double(
		migration_ce, Z_OBJ_P(migration), ZEND_STRL("moved"), (double) moved / total);
	zend_update_property(migration_ce, Z_OBJ_P(migration), ZEND_STRL("flows"), &list);
	zval_ptr_dtor(&list);
}

void chash_flows_free(chash_flows *flows)
{
	zend_hash_destroy(&flows->moved);
}
