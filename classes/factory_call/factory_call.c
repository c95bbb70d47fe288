/* Makes, copies, compares and dumps the object behind Hasher and Layout. */
#include "classes/factory_call/factory_call.h"
#include "classes/factory_call/parameters.h"

#include "zend_enum.h"

#define HELD_VALUES (CHASH_MAX_FACTORY_ARGUMENTS + 4)

static zend_object_handlers handlers;

static zval *held_values(const chash_factory_call *call)
{
	return (zval *) ((const char *) call + offsetof(chash_factory_call, arguments));
}

static zend_object *call_create_object(zend_class_entry *ce)
{
	chash_factory_call *call = zend_object_alloc(sizeof(chash_factory_call), ce);
	zend_object_std_init(&call->std, ce);
	call->std.handlers = &handlers;
	call->format = CHASH_FORMAT_1;
	return &call->std;
}

static void call_free_obj(zend_object *object)
{
	zval *values = held_values(CHASH_FACTORY_CALL(object));
	for (size_t i = 0; i < HELD_VALUES; i++) {
		zval_ptr_dtor(&values[i]);
	}
	zend_object_std_dtor(object);
}

static HashTable *call_get_gc(zend_object *object, zval **table, int *count)
{
	*table = held_values(CHASH_FACTORY_CALL(object));
	*count = HELD_VALUES;
	return object->properties;
}

void chash_factory_call_copy(chash_factory_call *to, const chash_factory_call *from)
{
	to->made = from->made;
	to->factory = from->factory;
	to->format = from->format;
	for (size_t i = 0; i < HELD_VALUES; i++) {
		ZVAL_COPY(&held_values(to)[i], &held_values(from)[i]);
	}
}

static zend_object *call_clone_obj(zend_object *object)
{
	zend_object *twin = call_create_object(object->ce);
	chash_factory_call_copy(CHASH_FACTORY_CALL(twin), CHASH_FACTORY_CALL(object));
	return twin;
}

chash_factory_call *chash_factory_call_make(
	zend_class_entry *ce, zend_string *factory, zval *object)
{
	ZVAL_OBJ(object, call_create_object(ce));
	CHASH_FACTORY_CALL(Z_OBJ_P(object))->factory = factory;
	return CHASH_FACTORY_CALL(Z_OBJ_P(object));
}

chash_factory_call *chash_factory_call_derive(const chash_factory_call *call, zval *return_value)
{
	RETVAL_OBJ(call_create_object(call->std.ce));
	chash_factory_call *derived = CHASH_FACTORY_CALL(Z_OBJ_P(return_value));
	chash_factory_call_copy(derived, call);
	return derived;
}

void chash_factory_call_note(chash_factory_call *call, const char *modifier, zval *value)
{
	if (Z_ISUNDEF(call->modifiers)) {
		array_init(&call->modifiers);
	}
	SEPARATE_ARRAY(&call->modifiers);
	Z_TRY_ADDREF_P(value);
	add_assoc_zval(&call->modifiers, modifier, value);
}

chash_factory_call *chash_factory_call_record(zend_execute_data *execute_data, zval *return_value)
{
	const zend_internal_function *factory = &EX(func)->internal_function;
	chash_factory_call *call =
		chash_factory_call_make(factory->scope, factory->function_name, return_value);

	for (uint32_t i = 0; i < ZEND_NUM_ARGS(); i++) {
		zval *argument = &call->arguments[i];
		uint32_t type = ZEND_TYPE_PURE_MASK(factory->arg_info[i].type);

		/* Parsing converts a string argument in place, but not a number or a flag. */
		ZVAL_COPY(argument, ZEND_CALL_ARG(execute_data, i + 1));
		if (type == MAY_BE_LONG) {
			convert_to_long(argument);
		} else if (type == MAY_BE_BOOL) {
			convert_to_boolean(argument);
		} else if (chash_is_enum_case(argument)) {
			/* igbinary can make a second object for a case, and == would tell the two apart. */
			zend_object *given = Z_OBJ_P(argument);
			ZVAL_OBJ_COPY(
				argument, zend_enum_get_case(given->ce, Z_STR_P(zend_enum_fetch_case_name(given))));
			OBJ_RELEASE(given);
		}
	}
	return call;
}

/* A class under disable_classes makes objects of another shape. */
bool chash_factory_call_is_made(const zend_object *object)
{
	return object->handlers == &handlers && CHASH_FACTORY_CALL(object)->factory;
}

chash_factory_call *chash_factory_call_of(zend_object *object)
{
	if (UNEXPECTED(!chash_factory_call_is_made(object))) {
		chash_throw("This %s is not initialized; make it with one of its static methods",
			ZSTR_VAL(object->ce->name));
		return NULL;
	}
	return CHASH_FACTORY_CALL(object);
}

/* The arguments by name, with the defaults of those that the call left out. */
static HashTable *name_arguments(const chash_factory_call *call)
{
	/* There is none if disable_classes has emptied the class. */
	zend_function *factory = chash_factory_find(call->std.ce, call->factory);
	HashTable *named = zend_new_array(0);

	for (uint32_t i = 0; factory && i < factory->common.num_args; i++) {
		zval usual;
		chash_factory_default(factory, i, &usual);
		zval *value = Z_ISUNDEF(call->arguments[i]) ? &usual : (zval *) &call->arguments[i];
		if (!chash_factory_parameter_is_newer(factory, i) || !zend_is_identical(value, &usual)) {
			const char *name = get_function_arg_name(factory, i + 1);
			Z_TRY_ADDREF_P(value);
			zend_hash_str_add_new(named, name, strlen(name), value);
		}
		zval_ptr_dtor(&usual);
	}
	return named;
}

void chash_factory_call_describe(const chash_factory_call *call, zval *description)
{
	if (!call->factory) {
		return;
	}
	add_assoc_str(description, "factory", zend_string_copy(call->factory));
	add_assoc_array(description, "arguments", name_arguments(call));
	if (!Z_ISUNDEF(call->modifiers)) {
		zend_hash_copy(Z_ARRVAL_P(description), Z_ARRVAL(call->modifiers), zval_add_ref);
	}
}

static HashTable *call_get_debug_info(zend_object *object, int *is_temp)
{
	zval description;
	array_init(&description);
	chash_factory_call_describe(CHASH_FACTORY_CALL(object), &description);
	*is_temp = true;
	return Z_ARR(description);
}

static HashTable *call_get_properties_for(zend_object *object, zend_prop_purpose purpose)
{
	int is_temp;
	return purpose == ZEND_PROP_PURPOSE_ARRAY_CAST || purpose == ZEND_PROP_PURPOSE_VAR_EXPORT
		? call_get_debug_info(object, &is_temp)
		: zend_std_get_properties_for(object, purpose);
}

static int call_compare(zval *a, zval *b)
{
	ZEND_COMPARE_OBJECTS_FALLBACK(a, b);
	/* A callback can lead back here. */
	if (Z_OBJCE_P(a) != Z_OBJCE_P(b) || Z_IS_RECURSIVE_P(a)) {
		return ZEND_UNCOMPARABLE;
	}
	zend_object *guarded = Z_OBJ_P(a);
	zval first;
	zval second;
	int is_temp;
	ZVAL_ARR(&first, call_get_debug_info(Z_OBJ_P(a), &is_temp));
	ZVAL_ARR(&second, call_get_debug_info(Z_OBJ_P(b), &is_temp));

	GC_ADDREF(guarded);
	GC_PROTECT_RECURSION(guarded);
	bool equal = zend_compare(&first, &second) == 0;
	GC_UNPROTECT_RECURSION(guarded);
	zval_ptr_dtor(&first);
	zval_ptr_dtor(&second);
	OBJ_RELEASE(guarded);
	return equal ? 0 : ZEND_UNCOMPARABLE;
}

void chash_factory_call_adopt(zend_class_entry *ce)
{
	ce->create_object = call_create_object;
	handlers = std_object_handlers;
	handlers.offset = offsetof(chash_factory_call, std);
	handlers.free_obj = call_free_obj;
	handlers.clone_obj = call_clone_obj;
	handlers.compare = call_compare;
	handlers.get_gc = call_get_gc;
	handlers.get_properties_for = call_get_properties_for;
	handlers.get_debug_info = call_get_debug_info;
}
