/* The drop-in's object handlers, which keep the library's properties true for whoever reads them.
 */
#include "classes/flexihash/object.h"
#include "classes/flexihash/modes.h"
#include "classes/flexihash/ring_mode.h"

static zend_object_handlers handlers;

static bool overrides(const zend_class_entry *ce, const char *method, size_t length)
{
	const zend_function *function = zend_hash_str_find_ptr(&ce->function_table, method, length);
	return function && function->type == ZEND_USER_FUNCTION;
}

static zend_object *flexihash_create_object(zend_class_entry *ce)
{
	chash_flexihash *self = zend_object_alloc(sizeof(chash_flexihash), ce);
	if (ce->type == ZEND_USER_CLASS) {
		self->overrides_add_target = overrides(ce, ZEND_STRL("addtarget"));
		self->overrides_lookup_list = overrides(ce, ZEND_STRL("lookuplist"));
	}
	zend_object_std_init(&self->std, ce);
	object_properties_init(&self->std, ce);
	self->std.handlers = &handlers;
	self->may_enter_ring_mode = true;
	return &self->std;
}

static zend_object *version1_create_object(zend_class_entry *ce)
{
	zend_object *object = flexihash_create_object(ce);
	CHASH_FLEXIHASH(object)->is_version1 = true;
	return object;
}

static void flexihash_free_obj(zend_object *object)
{
	chash_ring_mode_end(CHASH_FLEXIHASH(object));
	chash_position_index_free(&CHASH_FLEXIHASH(object)->index);
	zend_object_std_dtor(object);
}

static zend_object *flexihash_clone_obj(zend_object *object)
{
	const chash_flexihash *self = CHASH_FLEXIHASH(object);
	chash_flexihash *twin = CHASH_FLEXIHASH(flexihash_create_object(object->ce));
	chash_fleet_copy(&twin->fleet, &self->fleet);
	twin->int_targets = self->int_targets ? zend_array_dup(self->int_targets) : NULL;
	twin->is_ring_mode = self->is_ring_mode;
	twin->is_exported = self->is_exported;
	twin->may_enter_ring_mode = self->may_enter_ring_mode;
	twin->is_sorted = self->is_sorted;
	twin->is_version1 = self->is_version1;
	zend_objects_clone_members(&twin->std, object);
	return &twin->std;
}

/* Serves serialize(), var_dump(), var_export() and casts. */
static HashTable *flexihash_get_properties(zend_object *object)
{
	chash_flexihash_update_properties(CHASH_FLEXIHASH(object));
	HashTable *properties = zend_std_get_properties(object);
	/* Version 4's two may have been unset since the table was made, and must not be counted. */
	HT_FLAGS(properties) |= HASH_FLAG_HAS_EMPTY_IND;
	return properties;
}

static HashTable *flexihash_get_gc(zend_object *object, zval **table, int *count)
{
	*table = &CHASH_FLEXIHASH(object)->index.map;
	*count = 1;
	return zend_std_get_properties(object);
}

static int flexihash_compare(zval *a, zval *b)
{
	ZEND_COMPARE_OBJECTS_FALLBACK(a, b);
	chash_flexihash_update_properties(CHASH_FLEXIHASH(Z_OBJ_P(a)));
	chash_flexihash_update_properties(CHASH_FLEXIHASH(Z_OBJ_P(b)));
	return zend_std_compare_objects(a, b);
}

/* Only reflection can reach the private properties, and it does so by borrowing their scope. */
static bool is_reflected(void)
{
	const zend_class_entry *scope = EG(fake_scope);
	return scope && scope->type == ZEND_INTERNAL_CLASS
		&& (scope->create_object == flexihash_create_object
			|| scope->create_object == version1_create_object);
}

static zval *flexihash_read_property(
	zend_object *object, zend_string *name, int type, void **cache, zval *rv)
{
	if (is_reflected()) {
		chash_flexihash_update_properties(CHASH_FLEXIHASH(object));
	}
	return zend_std_read_property(object, name, type, cache, rv);
}

static zval *flexihash_write_property(
	zend_object *object, zend_string *name, zval *value, void **cache)
{
	if (is_reflected()) {
		chash_flexihash_enter_array_mode(CHASH_FLEXIHASH(object));
		CHASH_FLEXIHASH(object)->is_sorted = false;
	}
	return zend_std_write_property(object, name, value, cache);
}

void chash_flexihash_set_handlers(zend_class_entry *ce, bool is_version1)
{
	ZVAL_UNDEF(&ce->default_properties_table[CHASH_SORTED_POSITIONS]);
	ZVAL_UNDEF(&ce->default_properties_table[CHASH_POSITION_COUNT]);
	ce->create_object = is_version1 ? version1_create_object : flexihash_create_object;
	handlers = std_object_handlers;
	handlers.offset = offsetof(chash_flexihash, std);
	handlers.free_obj = flexihash_free_obj;
	handlers.clone_obj = flexihash_clone_obj;
	handlers.compare = flexihash_compare;
	handlers.get_gc = flexihash_get_gc;
	handlers.get_properties = flexihash_get_properties;
	handlers.read_property = flexihash_read_property;
	handlers.write_property = flexihash_write_property;
}
