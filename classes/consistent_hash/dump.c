/* CHash\ConsistentHash in var_dump(), print_r(), var_export(), json_encode() and a cast to an
 * array. */
#include "classes/consistent_hash/dump.h"
#include "classes/consistent_hash/serialize.h"

#include "zend_smart_str.h"

/* Named as a private property, so that a subclass's own of that name shows too. */
#define PRIVATE(name) ZEND_STRL("\0CHash\\ConsistentHash\0" name)

static void start_with_properties(zend_object *object, zval *shown)
{
	zend_object *layout = Z_OBJ_P(chash_object_get_layout_object(CHASH_OBJECT(object)));
	ZVAL_ARR(shown, zend_array_dup(zend_std_get_properties(object)));
	GC_ADDREF(layout);
	add_assoc_object_ex(shown, PRIVATE("layout"), layout);
}

/* A subclass's __debugInfo() takes the place of all of this. */
HashTable *chash_object_get_debug_info(zend_object *object, int *is_temp)
{
	if (object->ce->__debugInfo) {
		return zend_std_get_debug_info(object, is_temp);
	}
	chash_object *self = CHASH_OBJECT(object);
	zval info;
	zval weights;
	zval down;
	zval zones;

	array_init(&weights);
	array_init(&down);
	array_init(&zones);
	CHASH_EACH_SERVER(&self->fleet.servers, server) {
		zend_string *name = chash_server_name(server);
		ZVAL_DOUBLE(chash_element_for(Z_ARRVAL(weights), name), server->weight);
		if (server->state == CHASH_DOWN) {
			add_next_index_str(&down, zend_string_copy(name));
		}
		if (server->zone) {
			ZVAL_STR_COPY(
				chash_element_for(Z_ARRVAL(zones), name), chash_object_zone(self, server));
		}
	}
	start_with_properties(object, &info);
	add_assoc_zval_ex(&info, PRIVATE("servers"), &weights);
	add_assoc_zval_ex(&info, PRIVATE("down"), &down);
	if (zend_hash_num_elements(Z_ARRVAL(zones)) > 0) {
		add_assoc_zval_ex(&info, PRIVATE("zones"), &zones);
	} else {
		zval_ptr_dtor(&zones);
	}
	*is_temp = true;
	return Z_ARR(info);
}

/* Arrays of two rings are compared with ==, which ignores their order and takes '1' for '01'. So
 * each row is under its number and its name. */
static void list_for_comparison(chash_object *self, zval *servers)
{
	zval rows;
	zend_ulong index;
	zval *row;

	chash_object_export_servers(self, &rows);
	chash_array_init(servers, self->fleet.servers.count, false);
	ZEND_HASH_FOREACH_NUM_KEY_VAL(Z_ARRVAL(rows), index, row) {
		const zend_string *name = Z_STR_P(chash_field(Z_ARRVAL_P(row), "name", IS_STRING));
		smart_str key = {0};
		smart_str_append_printf(&key, ZEND_ULONG_FMT ": ", index);
		smart_str_append(&key, name);
		smart_str_0(&key);
		ZVAL_COPY(chash_element_for(Z_ARRVAL_P(servers), key.s), row);
		smart_str_free(&key);
	}
	ZEND_HASH_FOREACH_END();
	zval_ptr_dtor(&rows);
}

static HashTable *show_state(zend_object *object, zend_string *key_of_servers)
{
	zval shown;
	zval servers;
	list_for_comparison(CHASH_OBJECT(object), &servers);
	start_with_properties(object, &shown);
	if (key_of_servers) {
		zend_hash_update(Z_ARRVAL(shown), key_of_servers, &servers);
	} else {
		add_assoc_zval_ex(&shown, PRIVATE("servers"), &servers);
	}
	return Z_ARR(shown);
}

#if PHP_VERSION_ID < 80200
/* This var_export() finds a cycle by a mark on the table, and ours is new every time. The table
 * that it is at work on holds the object's key, so the key's references give that away. */
static HashTable *export_state(zend_object *object)
{
	chash_object *self = CHASH_OBJECT(object);
	if (!self->export_key) {
		self->export_key = zend_string_init(PRIVATE("servers"), false);
	}
	if (GC_REFCOUNT(self->export_key) == 1) {
		return show_state(object, self->export_key);
	}
	HashTable *marked = zend_new_array(0);
	GC_PROTECT_RECURSION(marked);
	return marked;
}
#else
static HashTable *export_state(zend_object *object)
{
	return show_state(object, NULL);
}
#endif

HashTable *chash_object_get_properties_for(zend_object *object, zend_prop_purpose purpose)
{
	switch (purpose) {
		case ZEND_PROP_PURPOSE_ARRAY_CAST:
			return show_state(object, NULL);
		case ZEND_PROP_PURPOSE_VAR_EXPORT:
			return export_state(object);
		default:
			return zend_std_get_properties_for(object, purpose);
	}
}

/* The public properties, and the layout and the servers unless two of them have those names. */
PHP_METHOD(CHash_ConsistentHash, jsonSerialize)
{
	ZEND_PARSE_PARAMETERS_NONE();
	chash_object *self = CHASH_THIS;
	zend_string *name;
	zval *value;

	array_init(return_value);
	ZEND_HASH_FOREACH_STR_KEY_VAL_IND(zend_std_get_properties(&self->std), name, value) {
		if (name && (ZSTR_LEN(name) == 0 || ZSTR_VAL(name)[0] != '\0')) {
			ZVAL_COPY_DEREF(chash_element_for(Z_ARRVAL_P(return_value), name), value);
		}
	}
	ZEND_HASH_FOREACH_END();
	if (!zend_hash_str_exists(Z_ARRVAL_P(return_value), ZEND_STRL("layout"))) {
		zend_object *layout = Z_OBJ_P(chash_object_get_layout_object(self));
		GC_ADDREF(layout);
		add_assoc_object(return_value, "layout", layout);
	}
	if (!zend_hash_str_exists(Z_ARRVAL_P(return_value), ZEND_STRL("servers"))) {
		zval rows;
		chash_object_export_servers(self, &rows);
		add_assoc_zval(return_value, "servers", &rows);
	}
}
