/* The drop-in's object handlers, which keep the library's properties true for whoever reads them.
 */
#include "classes/flexihash/flexihash.h"

static zend_object_handlers handlers;

void chash_flexihash_set(chash_flexihash *self, chash_flexihash_property property, zval *value)
{
	zval *slot = OBJ_PROP_NUM(&self->std, property);
	zval old;
	ZVAL_COPY_VALUE(&old, slot);
	ZVAL_COPY_VALUE(slot, value);
	zval_ptr_dtor(&old);
}

/* Writes the ring into the properties. The old values are released only once the object is whole,
 * since array_walk() and the like can put an object with a destructor among them. */
static void export(chash_flexihash *self, bool stay_native)
{
	zval values[CHASH_FLEXIHASH_PROPERTIES];
	int first = self->exported ? CHASH_FLEXIHASH_PROPERTIES : CHASH_TARGET_COUNT;

	if (!self->exported) {
		ZVAL_LONG(&values[CHASH_TARGET_COUNT], self->ring.servers.count);
		ZVAL_BOOL(&values[CHASH_SORTED], self->ring.servers.count > 0);
		chash_native_export(
			self, &values[CHASH_POSITION_TO_TARGET], &values[CHASH_TARGET_TO_POSITIONS]);
	}
	for (int i = first; i < CHASH_FLEXIHASH_PROPERTIES; i++) {
		zval *slot = OBJ_PROP_NUM(&self->std, i);
		zval old;
		ZVAL_COPY_VALUE(&old, slot);
		ZVAL_COPY_VALUE(slot, &values[i]);
		ZVAL_COPY_VALUE(&values[i], &old);
	}
	self->exported = true;
	if (!stay_native) {
		self->native = false;
		chash_ring_free(&self->ring);
	}
	for (int i = first; i < CHASH_FLEXIHASH_PROPERTIES; i++) {
		zval_ptr_dtor(&values[i]);
	}
}

void chash_flexihash_make_plain(chash_flexihash *self)
{
	if (self->native) {
		export(self, false);
	}
}

static void show(zend_object *object)
{
	if (CHASH_FLEXIHASH(object)->native) {
		export(CHASH_FLEXIHASH(object), true);
	}
}

static bool overrides(const zend_class_entry *ce, const char *method, size_t length)
{
	const zend_function *function = zend_hash_str_find_ptr(&ce->function_table, method, length);
	return function->type == ZEND_USER_FUNCTION;
}

static zend_object *create(zend_class_entry *ce)
{
	chash_flexihash *self = zend_object_alloc(sizeof(chash_flexihash), ce);
	if (ce->type == ZEND_USER_CLASS) {
		self->overrides_add_target = overrides(ce, ZEND_STRL("addtarget"));
		self->overrides_lookup_list = overrides(ce, ZEND_STRL("lookuplist"));
	}
	zend_object_std_init(&self->std, ce);
	object_properties_init(&self->std, ce);
	self->std.handlers = &handlers;
	return &self->std;
}

static void destroy(zend_object *object)
{
	chash_ring_free(&CHASH_FLEXIHASH(object)->ring);
	chash_position_index_free(&CHASH_FLEXIHASH(object)->index);
	zend_object_std_dtor(object);
}

static zend_object *clone(zend_object *object)
{
	const chash_flexihash *self = CHASH_FLEXIHASH(object);
	chash_flexihash *twin = CHASH_FLEXIHASH(create(object->ce));
	chash_ring_copy(&twin->ring, &self->ring);
	twin->native = self->native;
	twin->exported = self->exported;
	zend_objects_clone_members(&twin->std, object);
	return &twin->std;
}

/* Serves serialize(), var_dump(), var_export() and casts. */
static HashTable *get_properties(zend_object *object)
{
	show(object);
	return zend_std_get_properties(object);
}

static HashTable *get_gc(zend_object *object, zval **table, int *count)
{
	*table = &CHASH_FLEXIHASH(object)->index.map;
	*count = 1;
	return zend_std_get_properties(object);
}

static int compare(zval *a, zval *b)
{
	ZEND_COMPARE_OBJECTS_FALLBACK(a, b);
	show(Z_OBJ_P(a));
	show(Z_OBJ_P(b));
	return zend_std_compare_objects(a, b);
}

/* Only reflection can reach the private properties, and it does so by borrowing their scope. */
static bool is_reflected(void)
{
	return EG(fake_scope)
		&& (EG(fake_scope) == chash_flexihash_ce || EG(fake_scope) == chash_version1_ce);
}

static zval *read_property(zend_object *object, zend_string *name, int type, void **cache, zval *rv)
{
	if (is_reflected()) {
		show(object);
	}
	return zend_std_read_property(object, name, type, cache, rv);
}

static zval *write_property(zend_object *object, zend_string *name, zval *value, void **cache)
{
	if (is_reflected()) {
		chash_flexihash_make_plain(CHASH_FLEXIHASH(object));
	}
	return zend_std_write_property(object, name, value, cache);
}

void chash_flexihash_adopt(zend_class_entry *ce)
{
	ce->create_object = create;
	handlers = std_object_handlers;
	handlers.offset = offsetof(chash_flexihash, std);
	handlers.free_obj = destroy;
	handlers.clone_obj = clone;
	handlers.compare = compare;
	handlers.get_gc = get_gc;
	handlers.get_properties = get_properties;
	handlers.read_property = read_property;
	handlers.write_property = write_property;
}
