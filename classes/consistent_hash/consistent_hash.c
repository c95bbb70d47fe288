/* CHash\ConsistentHash: the life of the object. */
#include "classes/common/startup.h"
#include "classes/consistent_hash/serialize.h"
#include "classes/consistent_hash/dump.h"
#include "classes/exception/exception.h"
#include "classes/layout/layout.h"

#include "ext/json/php_json.h"

#include "classes/consistent_hash/consistent_hash_arginfo.h"

static zend_object_handlers handlers;

static zend_object *consistent_hash_create_object(zend_class_entry *ce)
{
	chash_object *self = emalloc(sizeof(chash_object) + zend_object_properties_size(ce));
	chash_fleet_start(&self->fleet, chash_layout_of_object(NULL));
	ZVAL_UNDEF(&self->layout_object);
	ZVAL_UNDEF(&self->stored);
#if PHP_VERSION_ID < 80200
	self->export_key = NULL;
#endif
	zend_object_std_init(&self->std, ce);
	object_properties_init(&self->std, ce);
	self->std.handlers = &handlers;
	return &self->std;
}

static void consistent_hash_free_obj(zend_object *object)
{
	chash_object *self = CHASH_OBJECT(object);
	chash_fleet_free(&self->fleet);
	zval_ptr_dtor(&self->layout_object);
	zval_ptr_dtor(&self->stored);
#if PHP_VERSION_ID < 80200
	zend_tmp_string_release(self->export_key);
#endif
	zend_object_std_dtor(object);
}

static zend_object *consistent_hash_clone_obj(zend_object *object)
{
	chash_object *self = CHASH_OBJECT(object);
	chash_object *twin = CHASH_OBJECT(consistent_hash_create_object(object->ce));
	chash_fleet_copy(&twin->fleet, &self->fleet);
	ZVAL_COPY(&twin->layout_object, &self->layout_object);
	zend_objects_clone_members(&twin->std, object);
	return &twin->std;
}

static HashTable *consistent_hash_get_gc(zend_object *object, zval **table, int *count)
{
	*table = &CHASH_OBJECT(object)->layout_object;
	*count = 2;
	return zend_std_get_properties(object);
}

static bool have_same_placement(chash_object *a, chash_object *b)
{
	zval first;
	zval second;

	chash_object_export_servers(a, &first);
	chash_object_export_servers(b, &second);
	bool same = zend_is_identical(&first, &second);
	zval_ptr_dtor(&first);
	zval_ptr_dtor(&second);

	ZVAL_COPY(&first, chash_object_get_layout_object(a));
	ZVAL_COPY(&second, chash_object_get_layout_object(b));
	same = same && zend_compare(&first, &second) == 0;
	zval_ptr_dtor(&first);
	zval_ptr_dtor(&second);
	return same;
}

/* PHP's own == would see only $count, and call any two rings equal. */
static int consistent_hash_compare(zval *a, zval *b)
{
	ZEND_COMPARE_OBJECTS_FALLBACK(a, b);
	zval first;
	zval second;
	ZVAL_COPY(&first, a);
	ZVAL_COPY(&second, b);
	bool equal = have_same_placement(CHASH_OBJECT(Z_OBJ(first)), CHASH_OBJECT(Z_OBJ(second)))
		&& zend_std_compare_objects(&first, &second) == 0;
	zval_ptr_dtor(&first);
	zval_ptr_dtor(&second);
	return equal ? 0 : ZEND_UNCOMPARABLE;
}

void chash_consistent_hash_register(void)
{
	chash_object_startup();
	chash_consistent_hash_ce = register_class_CHash_ConsistentHash(php_json_serializable_ce);
	chash_consistent_hash_ce->create_object = consistent_hash_create_object;
	handlers = std_object_handlers;
	handlers.offset = offsetof(chash_object, std);
	handlers.free_obj = consistent_hash_free_obj;
	handlers.clone_obj = consistent_hash_clone_obj;
	handlers.compare = consistent_hash_compare;
	handlers.get_gc = consistent_hash_get_gc;
	handlers.get_debug_info = chash_object_get_debug_info;
	handlers.get_properties_for = chash_object_get_properties_for;
}

PHP_METHOD(CHash_ConsistentHash, getLayout)
{
	ZEND_PARSE_PARAMETERS_NONE();
	RETURN_COPY(chash_object_get_layout_object(CHASH_THIS));
}
