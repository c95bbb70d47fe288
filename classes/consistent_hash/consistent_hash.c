/* CHash\ConsistentHash: the life of the object. */
#include "classes/common/startup.h"
#include "classes/consistent_hash/batch_iterable.h"
#include "classes/consistent_hash/batch_string.h"
#include "classes/consistent_hash/serialize.h"
#include "classes/consistent_hash/dump.h"
#include "classes/consistent_hash/subclass.h"
#include "classes/exception/exception.h"
#include "classes/kept_rings/array.h"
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

/* Gives the object the batch's layout and servers, in place of whatever it had. */
static void start_over(chash_object *self, chash_batch *batch)
{
	zval old_layout;
	ZVAL_COPY_VALUE(&old_layout, &self->layout_object);
	ZVAL_COPY(&self->layout_object, &batch->layout_object);
	chash_fleet_free(&self->fleet);
	chash_fleet_start(&self->fleet, batch->layout);
	chash_batch_apply(batch, self);
	zval_ptr_dtor(&old_layout);
}

static zend_always_inline bool is_ordinary_name(const chash_layout *layout, const zval *value)
{
	if (Z_TYPE_P(value) != IS_STRING || Z_STRLEN_P(value) - 1 >= CHASH_MAX_NAME_LENGTH) {
		return false;
	}
	chash_bytes name = chash_bytes_of(Z_STR_P(value));
	return !chash_layout_name_warning(layout, name).why
		&& (!layout->validation.accepts_name || layout->validation.accepts_name(layout, name));
}

static bool add_names(chash_fleet *fleet, HashTable *names)
{
	uint32_t count = zend_hash_num_elements(names);
	double points = chash_layout_points(&fleet->layout, 1);
	zval *name;

	if (count == 0 || count > CHASH_MAX_RESERVED_SERVERS || points * count > CHASH_MAX_POINTS) {
		return count == 0;
	}
	chash_server *next = chash_fleet_make_room(fleet, count);
	ZEND_HASH_FOREACH_VAL(names, name) {
		if (!is_ordinary_name(&fleet->layout, name)) {
			return false;
		}
		next++->name = chash_bytes_of(Z_STR_P(name));
	}
	ZEND_HASH_FOREACH_END();
	return chash_fleet_take_names(fleet, count, 1, (uint32_t) points);
}

/* The usual request: a new object, and the servers of a kept ring or a list of ordinary names. That
 * needs no batch, since nothing can go wrong that emptying the object again does not undo. */
static bool start_with_array(chash_object *self, HashTable *servers, zend_object *layout)
{
	if (!Z_ISUNDEF(self->layout_object) || self->fleet.servers.slots
		|| !chash_fleet_is_fresh(&self->fleet)
		|| (layout
			&& (!chash_factory_call_is_made(layout)
				|| !chash_layout_of_object(layout)->hasher.algorithm))) {
		return false;
	}
	if (layout) {
		ZVAL_OBJ_COPY(&self->layout_object, layout);
		chash_fleet_start(&self->fleet, chash_layout_of_object(layout));
	}
	if (chash_kept_fill(&self->fleet, servers)
		|| (zend_array_is_list(servers) && add_names(&self->fleet, servers))) {
		return true;
	}
	chash_fleet_free(&self->fleet);
	chash_fleet_start(&self->fleet, chash_layout_of_object(NULL));
	zval_ptr_dtor(&self->layout_object);
	ZVAL_UNDEF(&self->layout_object);
	return false;
}

PHP_METHOD(CHash_ConsistentHash, __construct)
{
	zval *servers = NULL;
	zend_object *layout = NULL;
	ZEND_PARSE_PARAMETERS_START(0, 2)
		Z_PARAM_OPTIONAL
		Z_PARAM_ITERABLE(servers)
		Z_PARAM_OBJ_OF_CLASS_OR_NULL(layout, chash_layout_ce)
	ZEND_PARSE_PARAMETERS_END();

	if (servers && Z_TYPE_P(servers) == IS_ARRAY
		&& start_with_array(CHASH_THIS, Z_ARRVAL_P(servers), layout)) {
		return;
	}
	chash_batch batch;
	if (!chash_batch_init(&batch, layout)) {
		RETURN_THROWS();
	}
	if (!servers
		|| (chash_batch_read_iterable(&batch, servers, NULL)
			&& chash_batch_prepare(&batch, NULL))) {
		start_over(CHASH_THIS, &batch);
	}
	chash_batch_free(&batch);
}

/* As with DateTime::createFromFormat(), a subclass's constructor is not called. */
PHP_METHOD(CHash_ConsistentHash, fromString)
{
	zend_string *list;
	zend_object *layout = NULL;
	ZEND_PARSE_PARAMETERS_START(1, 2)
		Z_PARAM_STR(list)
		Z_PARAM_OPTIONAL
		Z_PARAM_OBJ_OF_CLASS_OR_NULL(layout, chash_layout_ce)
	ZEND_PARSE_PARAMETERS_END();

	chash_batch batch;
	if (!chash_batch_init(&batch, layout)) {
		RETURN_THROWS();
	}
	zend_class_entry *ce = zend_get_called_scope(execute_data);
	if (!layout && chash_subclass_chooses_layout(ce)) {
		chash_batch_warn(&batch,
			zend_strpprintf(0,
				"%s::fromString() does not call the constructor, and so uses the standard layout "
				"and not the one that it chooses; "
				"pass the layout as the second argument",
				ZSTR_VAL(ce->name)));
	}
	if (chash_batch_read_string(&batch, list) && chash_batch_prepare(&batch, NULL)
		&& object_init_ex(return_value, ce) == SUCCESS) {
		start_over(CHASH_OBJECT(Z_OBJ_P(return_value)), &batch);
	}
	chash_batch_free(&batch);
}

PHP_METHOD(CHash_ConsistentHash, getLayout)
{
	ZEND_PARSE_PARAMETERS_NONE();
	RETURN_COPY(chash_object_get_layout_object(CHASH_THIS));
}
