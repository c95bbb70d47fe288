/* An object's properties in and out of __serialize(). */
#include "classes/consistent_hash/properties.h"
#include "classes/exception/exception.h"

/* PHP ignores __sleep() beside a class's own __serialize(), and __wakeup() beside __unserialize().
 */
static zend_function *older_magic(
	const zend_class_entry *ce, const zend_function *newer, const char *name)
{
	return newer && newer->type == ZEND_INTERNAL_FUNCTION
		? zend_hash_str_find_ptr(&ce->function_table, name, strlen(name))
		: NULL;
}

/* Returns whether the object has a property under this key, initialized or not. */
static bool keep(HashTable *all, zend_string *key, zval *kept)
{
	zval *value = zend_hash_find(all, key);
	if (value) {
		ZVAL_DEINDIRECT(value);
		if (!Z_ISUNDEF_P(value)) {
			Z_TRY_ADDREF_P(value);
			zend_symtable_update(Z_ARRVAL_P(kept), key, value);
		}
	}
	return value != NULL;
}

static bool keep_mangled(HashTable *all, const char *scope, const zend_string *name, zval *kept)
{
	zend_string *key =
		zend_mangle_property_name(scope, strlen(scope), ZSTR_VAL(name), ZSTR_LEN(name), false);
	bool found = keep(all, key, kept);
	zend_string_release(key);
	return found;
}

static void keep_named(zend_object *object, zval *given, zval *kept)
{
	zend_string *name = zval_try_get_string(given);
	if (!name) {
		return;
	}
	/* A cast to an array also lists the ring's own state, which is always stored. */
	HashTable *all = zend_std_get_properties(object);
	if (!keep(all, name, kept) && !keep_mangled(all, ZSTR_VAL(object->ce->name), name, kept)
		&& !keep_mangled(all, "*", name, kept)
		&& !chash_bytes_start_with(chash_bytes_of(name), CHASH_LITERAL("\0CHash\\"))) {
		zend_error(E_WARNING,
			"serialize(): \"%s\" returned as member variable from __sleep() but does not exist",
			ZSTR_VAL(name));
	}
	zend_string_release(name);
}

bool chash_properties_export(zend_object *object, zval *properties)
{
	zend_function *sleep = older_magic(object->ce, object->ce->__serialize, "__sleep");
	if (!sleep) {
		ZVAL_ARR(properties, zend_proptable_to_symtable(zend_std_get_properties(object), true));
		return true;
	}

	zval names;
	zval *name;
	array_init(properties);
	zend_call_known_instance_method_with_0_params(sleep, object, &names);
	if (Z_ISREF(names)) {
		zend_unwrap_reference(&names);
	}
	if (Z_TYPE(names) == IS_ARRAY) {
		ZEND_HASH_FOREACH_VAL(Z_ARRVAL(names), name) {
			keep_named(object, name, properties);
		}
		ZEND_HASH_FOREACH_END();
	} else if (!EG(exception)) {
		zend_type_error("%s::__sleep() must return an array of names, %s returned",
			ZSTR_VAL(object->ce->name), zend_zval_type_name(&names));
	}
	zval_ptr_dtor(&names);
	return !EG(exception);
}

/* Finds a stored property's declaration: in the class that a private name specifies, or else by
 * name alone, since its visibility may have changed since it was stored. */
static zend_property_info *declaration_of(
	zend_class_entry *ce, const char *scope, const char *name, size_t length)
{
	zend_class_entry *owner = scope ? ce : NULL;
	while (owner && strcasecmp(ZSTR_VAL(owner->name), scope) != 0) {
		owner = owner->parent;
	}
	zend_property_info *info =
		owner ? zend_hash_str_find_ptr(&owner->properties_info, name, length) : NULL;
	info = info ? info : zend_hash_str_find_ptr(&ce->properties_info, name, length);
	if (!info || (info->flags & ZEND_ACC_STATIC)) {
		return NULL;
	}
#if PHP_VERSION_ID >= 80400
	if (info->flags & ZEND_ACC_VIRTUAL) {
		return info;
	}
#endif
	/* A subclass may have declared the slot again. */
	return ce->properties_info_table[OBJ_PROP_TO_NUM(info->offset)];
}

/* Releases a value that is, or was to be, in a slot. */
static void release(const chash_properties *read, uint32_t slot, zval *value)
{
	zend_property_info *info = read->object->ce->properties_info_table[slot];
	if (Z_ISREF_P(value) && info && ZEND_TYPE_IS_SET(info->type)) {
		ZEND_REF_DEL_TYPE_SOURCE(Z_REF_P(value), info);
	}
	zval_ptr_dtor(value);
}

/* A reference is bound to the property's type from here on, whatever PHP code runs meanwhile. */
static bool has_type(zend_property_info *info, zval *value)
{
	if (!ZEND_TYPE_IS_SET(info->type)) {
		return true;
	}
	if (!zend_verify_prop_assignable_by_ref(info, value, Z_ISREF_P(value))) {
		return false;
	}
	if (Z_ISREF_P(value)) {
		ZEND_REF_ADD_TYPE_SOURCE(Z_REF_P(value), info);
	}
	return true;
}

static void read_declared(chash_properties *read, zend_property_info *info, zval *value)
{
	const char *class_name = ZSTR_VAL(info->ce->name);
	const char *name = zend_get_unmangled_property_name(info->name);

#if PHP_VERSION_ID >= 80400
	if (info->flags & ZEND_ACC_VIRTUAL) {
		chash_throw("the property %s::$%s is virtual, and holds no value", class_name, name);
		zval_ptr_dtor(value);
		return;
	}
#endif
	uint32_t slot = OBJ_PROP_TO_NUM(info->offset);
	if ((info->flags & ZEND_ACC_READONLY) && !Z_ISUNDEF_P(OBJ_PROP(read->object, info->offset))) {
		zend_throw_error(NULL, "Cannot modify readonly property %s::$%s", class_name, name);
	} else if (has_type(info, value)) {
		release(read, slot, &read->declared[slot]);
		ZVAL_COPY_VALUE(&read->declared[slot], value);
		return;
	}
	zval_ptr_dtor(value);
}

static void read_dynamic(chash_properties *read, const char *name, size_t length, zval *value)
{
	zend_hash_str_update(&read->dynamic, name, length, value);
#if PHP_VERSION_ID >= 80200
	const zend_class_entry *ce = read->object->ce;
	if (!(ce->ce_flags & ZEND_ACC_ALLOW_DYNAMIC_PROPERTIES)) {
		zend_error(E_DEPRECATED, "Creation of dynamic property %s::$%s is deprecated",
			ZSTR_VAL(ce->name), name);
	}
#endif
}

static void read_one(chash_properties *read, zend_string *key, zval *stored)
{
	const char *scope;
	const char *name;
	size_t length;
	zval value;

	if (zend_unmangle_property_name_ex(key, &scope, &name, &length) != SUCCESS
		|| (scope && !*name)) {
		if (!EG(exception)) {
			chash_throw("a property has a malformed name");
		}
		return;
	}
	zend_property_info *info = declaration_of(read->object->ce, scope, name, length);
	if (info && (info->flags & ZEND_ACC_READONLY)) {
		ZVAL_DEREF(stored);
	}
	ZVAL_COPY(&value, stored);
	if (info) {
		read_declared(read, info, &value);
	} else {
		read_dynamic(read, name, length, &value);
	}
}

bool chash_properties_read(chash_properties *read, zend_object *object, HashTable *stored)
{
	zend_ulong index;
	zend_string *key;
	zval *value;

	read->object = object;
	read->declared = ecalloc((size_t) object->ce->default_properties_count, sizeof(zval));
	zend_hash_init(&read->dynamic, 0, NULL, ZVAL_PTR_DTOR, false);
	ZEND_HASH_FOREACH_KEY_VAL(stored, index, key, value) {
		zend_string *mangled = key ? zend_string_copy(key) : zend_long_to_str((zend_long) index);
		read_one(read, mangled, value);
		zend_string_release(mangled);
		if (EG(exception)) {
			return false;
		}
	}
	ZEND_HASH_FOREACH_END();
	return true;
}

static void exchange(zval *a, zval *b)
{
	zval kept;
	ZVAL_COPY_VALUE(&kept, a);
	ZVAL_COPY_VALUE(a, b);
	ZVAL_COPY_VALUE(b, &kept);
}

void chash_properties_apply(chash_properties *read)
{
	zend_object *object = read->object;
	zend_string *name;
	zval *value;

	for (int slot = 0; slot < object->ce->default_properties_count; slot++) {
		if (!Z_ISUNDEF(read->declared[slot])) {
			exchange(OBJ_PROP_NUM(object, slot), &read->declared[slot]);
			Z_PROP_FLAG_P(OBJ_PROP_NUM(object, slot)) = 0;
		}
	}
	ZEND_HASH_FOREACH_STR_KEY_VAL(&read->dynamic, name, value) {
		exchange(zend_hash_lookup(zend_std_get_properties(object), name), value);
	}
	ZEND_HASH_FOREACH_END();
}

void chash_properties_free(chash_properties *read)
{
	for (int slot = 0; slot < read->object->ce->default_properties_count; slot++) {
		release(read, (uint32_t) slot, &read->declared[slot]);
	}
	efree(read->declared);
	zend_hash_destroy(&read->dynamic);
}

void chash_properties_wake_up(zend_object *object)
{
	zend_function *wake_up = older_magic(object->ce, object->ce->__unserialize, "__wakeup");
	if (wake_up) {
		zend_call_known_instance_method_with_0_params(wake_up, object, NULL);
	}
}
