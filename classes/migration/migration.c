/* CHash\Migration. Its $flows can take far more memory than the rings, so the array is made when
 * something first looks at it. */
#include "classes/migration/migration.h"
#include "classes/common/startup.h"
#include "classes/exception/exception.h"
#include "core/host.h"

#include "classes/migration/migration_arginfo.h"

/* The slots of the properties. */
enum {
	MOVED,
	FLOWS
};

typedef struct migration_object {
	chash_flows flows; /* empty once the property has them */
	zend_object std;
} migration_object;

typedef struct named_flow {
	zend_string *from;
	zend_string *to;
	double amount;
} named_flow;

#define MIGRATION(object) CHASH_CONTAINER(migration_object, object)

static zend_class_entry *migration_ce;
static zend_object_handlers handlers;

static int compare_flows(const void *first, const void *second)
{
	const named_flow *a = first;
	const named_flow *b = second;
	if (a->amount != b->amount) {
		return a->amount > b->amount ? -1 : 1;
	}
	int order = chash_bytes_compare(chash_bytes_of(a->from), chash_bytes_of(b->from));
	return order ? order : chash_bytes_compare(chash_bytes_of(a->to), chash_bytes_of(b->to));
}

static void swap_flows(void *first, void *second)
{
	named_flow kept = *(named_flow *) first;
	*(named_flow *) first = *(named_flow *) second;
	*(named_flow *) second = kept;
}

/* Largest first. The caller frees the array. */
static named_flow *sort_flows(const chash_flows *flows)
{
	const chash_server *names = flows->names.slots;
	named_flow *sorted = chash_alloc((flows->count + 1) * sizeof(named_flow));
	size_t count = 0;

	for (size_t i = 0; i < flows->capacity; i++) {
		chash_flow flow = flows->cells[i];
		if (flow.amount > 0) {
			sorted[count++] = (named_flow){chash_server_name(&names[flow.from]),
				chash_server_name(&names[flow.to]), flow.amount};
		}
	}
	zend_sort(sorted, count, sizeof(named_flow), compare_flows, swap_flows);
	return sorted;
}

static void list_flows(chash_flows *flows, zval *list)
{
	zend_string *keys[] = {chash_string_new(ZEND_STRL("from")), chash_string_new(ZEND_STRL("to")),
		chash_string_new(ZEND_STRL("share"))};

	chash_flows_expand(flows);
	named_flow *sorted = sort_flows(flows);
	chash_array_init(list, (uint32_t) flows->count, true);
	for (size_t i = 0; i < flows->count; i++) {
		zval row;
		chash_array_init(&row, 3, false);
		ZVAL_STR_COPY(zend_hash_lookup(Z_ARRVAL(row), keys[0]), sorted[i].from);
		ZVAL_STR_COPY(zend_hash_lookup(Z_ARRVAL(row), keys[1]), sorted[i].to);
		ZVAL_DOUBLE(zend_hash_lookup(Z_ARRVAL(row), keys[2]), sorted[i].amount / flows->total);
		chash_array_push(list, &row);
	}
	chash_free(sorted);
	for (size_t i = 0; i < 3; i++) {
		zend_string_release(keys[i]);
	}
}

static void initialize(zend_object *object, int slot, zval *value)
{
	ZVAL_COPY_VALUE(OBJ_PROP_NUM(object, slot), value);
	Z_PROP_FLAG_P(OBJ_PROP_NUM(object, slot)) = 0;
}

/* Fills in $flows if that property is about to be used. A NULL name stands for all properties. */
static zend_object *completed(zend_object *object, const zend_string *name)
{
	chash_flows *flows = &MIGRATION(object)->flows;
	if (flows->total == 0 || (name && !zend_string_equals_literal(name, "flows"))) {
		return object;
	}
	if (flows->are_too_many) {
		chash_throw("Listing the exact flows between fleets this large would take too long; pass "
					"sample keys to diff()");
	} else {
		zval list;
		list_flows(flows, &list);
		initialize(object, FLOWS, &list);
		chash_flows_free(flows);
	}
	return object;
}

static zend_object *migration_create_object(zend_class_entry *ce)
{
	migration_object *self = zend_object_alloc(sizeof(migration_object), ce);
	zend_object_std_init(&self->std, ce);
	object_properties_init(&self->std, ce);
	self->std.handlers = &handlers;
	return &self->std;
}

static void migration_free_obj(zend_object *object)
{
	chash_flows_free(&MIGRATION(object)->flows);
	zend_object_std_dtor(object);
}

static zend_object *migration_clone_obj(zend_object *object)
{
	zend_object *twin = migration_create_object(completed(object, NULL)->ce);
	zend_objects_clone_members(twin, object);
	return twin;
}

static zval *migration_read_property(
	zend_object *object, zend_string *name, int type, void **cache, zval *rv)
{
	const zend_object *pending = EG(exception);
	completed(object, name);
	return EG(exception) != pending ? &EG(uninitialized_zval)
									: zend_std_read_property(object, name, type, cache, rv);
}

static zval *migration_write_property(
	zend_object *object, zend_string *name, zval *value, void **cache)
{
	return zend_std_write_property(completed(object, name), name, value, cache);
}

static zval *migration_get_property_ptr_ptr(
	zend_object *object, zend_string *name, int type, void **cache)
{
	return zend_std_get_property_ptr_ptr(completed(object, name), name, type, cache);
}

static int migration_has_property(zend_object *object, zend_string *name, int check, void **cache)
{
	return zend_std_has_property(completed(object, name), name, check, cache);
}

static void migration_unset_property(zend_object *object, zend_string *name, void **cache)
{
	zend_std_unset_property(completed(object, name), name, cache);
}

static HashTable *migration_get_properties(zend_object *object)
{
	return zend_std_get_properties(completed(object, NULL));
}

static HashTable *migration_get_gc(zend_object *object, zval **table, int *count)
{
	*table = NULL;
	*count = 0;
	return zend_std_get_properties(object);
}

static int migration_compare(zval *a, zval *b)
{
	ZEND_COMPARE_OBJECTS_FALLBACK(a, b);
	completed(Z_OBJ_P(a), NULL);
	completed(Z_OBJ_P(b), NULL);
	return zend_std_compare_objects(a, b);
}

void chash_migration_register(void)
{
	migration_ce = register_class_CHash_Migration();
	migration_ce->create_object = migration_create_object;
	handlers = std_object_handlers;
	handlers.offset = offsetof(migration_object, std);
	handlers.free_obj = migration_free_obj;
	handlers.clone_obj = migration_clone_obj;
	handlers.read_property = migration_read_property;
	handlers.write_property = migration_write_property;
	handlers.get_property_ptr_ptr = migration_get_property_ptr_ptr;
	handlers.has_property = migration_has_property;
	handlers.unset_property = migration_unset_property;
	handlers.get_properties = migration_get_properties;
	handlers.get_gc = migration_get_gc;
	handlers.compare = migration_compare;
}

PHP_METHOD(CHash_Migration, __construct) {}

void chash_migration_make(chash_flows *flows, zval *migration)
{
	if (migration_ce->create_object != migration_create_object) {
		zend_throw_error(NULL, "diff() needs CHash\\Migration, which is under disable_classes");
		return;
	}
	zval moved;
	ZVAL_DOUBLE(&moved, flows->moved / flows->total);
	ZVAL_OBJ(migration, migration_create_object(migration_ce));
	initialize(Z_OBJ_P(migration), MOVED, &moved);
	MIGRATION(Z_OBJ_P(migration))->flows = *flows;
	*flows = (chash_flows){.cells = NULL};
}
