/* The object behind Hasher and Layout: its handlers, and its factory call as data. */
#include "classes/factory_call/factory_call.h"
#include "classes/exception/exception.h"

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

static void copy(chash_factory_call *to, const chash_factory_call *from)
{
	to->made = from->made;
	to->factory = from->factory;
	to->is_of_second_format = from->is_of_second_format;
	for (size_t i = 0; i < HELD_VALUES; i++) {
		ZVAL_COPY(&held_values(to)[i], &held_values(from)[i]);
	}
}

static zend_object *call_clone_obj(zend_object *object)
{
	zend_object *twin = call_create_object(object->ce);
	copy(CHASH_FACTORY_CALL(twin), CHASH_FACTORY_CALL(object));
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
	copy(derived, call);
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

static bool is_enum_case(const zval *value)
{
	return Z_TYPE_P(value) == IS_OBJECT && (Z_OBJCE_P(value)->ce_flags & ZEND_ACC_ENUM);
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
		} else if (is_enum_case(argument)) {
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

/* Every public static method of the two classes is a factory. */
static zend_function *find_factory(const zend_class_entry *ce, zend_string *name)
{
	zend_function *method = zend_hash_find_ptr_lc(&ce->function_table, name);
	return method && (method->common.fn_flags & ZEND_ACC_STATIC) ? method : NULL;
}

/* How many parameters a factory had in the first format, or -1 if it was not there. Those that came
 * later are stored only if they are used. */
static int first_format_parameters(const zend_string *factory)
{
	static const struct {
		const char *name;
		int parameters;
	} factories[] = {{"standard", 1}, {"ring", 5}, {"modulo", 1}, {"time33", 2}, {"byteSum", 0},
		{"flexihash", 2}, {"ketama", 0}, {"memcached", 1}, {"twemproxy", 1}, {"redisArray", 0},
		{"predis", 1}, {"memcache", 0}, {"nginx", 0}, {"crc32", 0}, {"md5", 0}, {"xxh3", 0},
		{"fnv1a", 0}, {"callback", 1}};

	for (size_t i = 0; i < sizeof(factories) / sizeof(factories[0]); i++) {
		if (strcmp(ZSTR_VAL(factory), factories[i].name) == 0) {
			return factories[i].parameters;
		}
	}
	return -1;
}

static bool is_later_parameter(const zend_function *factory, uint32_t index)
{
	int first = first_format_parameters(factory->common.function_name);
	return first >= 0 && index >= (uint32_t) first;
}

/* UNDEF if the parameter has none. */
static void default_of(zend_function *factory, uint32_t index, zval *value)
{
	ZVAL_UNDEF(value);
	if (zend_get_default_from_internal_arg_info(value, &factory->internal_function.arg_info[index])
		== SUCCESS) {
		zval_update_constant_ex(value, factory->common.scope);
	}
}

/* The arguments by name, with the defaults of those that the call left out. */
static HashTable *name_arguments(const chash_factory_call *call)
{
	/* There is none if disable_classes has emptied the class. */
	zend_function *factory = find_factory(call->std.ce, call->factory);
	HashTable *named = zend_new_array(0);

	for (uint32_t i = 0; factory && i < factory->common.num_args; i++) {
		zval usual;
		default_of(factory, i, &usual);
		zval *value = Z_ISUNDEF(call->arguments[i]) ? &usual : (zval *) &call->arguments[i];
		if (!is_later_parameter(factory, i) || !zend_is_identical(value, &usual)) {
			const char *name = get_function_arg_name(factory, i + 1);
			Z_TRY_ADDREF_P(value);
			zend_hash_str_add_new(named, name, strlen(name), value);
		}
		zval_ptr_dtor(&usual);
	}
	return named;
}

zend_long chash_factory_call_format(const chash_factory_call *call)
{
	return call->is_of_second_format ? CHASH_SECOND_FORMAT : CHASH_FIRST_FORMAT;
}

/* Adds to an array. */
static void describe(const chash_factory_call *call, zval *description)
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
	describe(CHASH_FACTORY_CALL(object), &description);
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

void chash_factory_call_serialize(INTERNAL_FUNCTION_PARAMETERS)
{
	ZEND_PARSE_PARAMETERS_NONE();
	const chash_factory_call *call = chash_factory_call_of(Z_OBJ_P(ZEND_THIS));
	if (call) {
		array_init(return_value);
		add_assoc_long(return_value, "version", chash_factory_call_format(call));
		describe(call, return_value);
	}
}

/* JSON has no form for an enum without values. */
void chash_factory_call_to_json(INTERNAL_FUNCTION_PARAMETERS)
{
	ZEND_PARSE_PARAMETERS_NONE();
	array_init(return_value);
	describe(CHASH_FACTORY_CALL(Z_OBJ_P(ZEND_THIS)), return_value);

	zval *arguments = chash_field(Z_ARRVAL_P(return_value), "arguments", IS_ARRAY);
	zval *value;
	ZEND_HASH_FOREACH_VAL(
		arguments ? Z_ARRVAL_P(arguments) : (HashTable *) &zend_empty_array, value) {
		if (is_enum_case(value)) {
			zend_object *choice = Z_OBJ_P(value);
			ZVAL_COPY(value, zend_enum_fetch_case_name(choice));
			OBJ_RELEASE(choice);
		}
	}
	ZEND_HASH_FOREACH_END();
}

/* A call from C would convert scalars. Classes and callables the factory checks itself. */
static bool has_declared_type(const zval *value, zend_type declared)
{
	uint32_t type = ZEND_TYPE_PURE_MASK(declared);
	bool scalar = type & (MAY_BE_LONG | MAY_BE_BOOL | MAY_BE_STRING | MAY_BE_ARRAY);
	return !scalar || ZEND_TYPE_CONTAINS_CODE(declared, Z_TYPE_P(value));
}

static bool call_factory(zend_class_entry *ce, const HashTable *data, zval *made)
{
	zval *name = chash_field(data, "factory", IS_STRING);
	zval *named = chash_field(data, "arguments", IS_ARRAY);
	zend_function *factory = name ? find_factory(ce, Z_STR_P(name)) : NULL;
	if (!factory) {
		return chash_refuse_data(ce, "it names no factory that this release has");
	}
	zval arguments[CHASH_MAX_FACTORY_ARGUMENTS];
	uint32_t count = factory->common.num_args;
	bool fits = named != NULL;
	uint32_t found = 0;

	for (uint32_t i = 0; i < count; i++) {
		const char *parameter = get_function_arg_name(factory, i + 1);
		zval *value = named
			? zend_hash_str_find_deref(Z_ARRVAL_P(named), parameter, strlen(parameter))
			: NULL;
		if (value) {
			ZVAL_COPY(&arguments[i], value);
			found++;
		} else {
			default_of(factory, i, &arguments[i]);
		}
		fits &= value ? has_declared_type(value, factory->common.arg_info[i].type)
					  : is_later_parameter(factory, i);
	}
	fits = fits && found == zend_hash_num_elements(Z_ARRVAL_P(named));
	if (fits) {
		zend_call_known_function(factory, NULL, ce, made, count, arguments, NULL);
	}
	for (uint32_t i = 0; i < count; i++) {
		zval_ptr_dtor(&arguments[i]);
	}
	if (!fits) {
		return chash_refuse_data(ce, "its arguments are not those of its factory");
	}
	if (EG(exception)) {
		char context[64];
		slprintf(context, sizeof(context), "Invalid serialized %s", ZSTR_VAL(ce->name));
		chash_rethrow(context);
	}
	return !EG(exception);
}

static bool modify(chash_factory_call *call, HashTable *data, const chash_modifier *modifiers)
{
	uint32_t fields = 3;
	for (; modifiers->key; modifiers++) {
		zval *value = zend_hash_str_find_deref(data, modifiers->key, strlen(modifiers->key));
		if (value && !modifiers->apply(call, value)) {
			chash_throw("Invalid serialized %s: its %s is out of range",
				ZSTR_VAL(call->std.ce->name), modifiers->key);
			return false;
		}
		fields += value != NULL;
	}
	return zend_hash_num_elements(data) == fields
		|| chash_refuse_data(call->std.ce, "it has an unknown field");
}

void chash_factory_call_unserialize(INTERNAL_FUNCTION_PARAMETERS, const chash_modifier *modifiers)
{
	HashTable *data;
	ZEND_PARSE_PARAMETERS_START(1, 1)
		Z_PARAM_ARRAY_HT(data)
	ZEND_PARSE_PARAMETERS_END();

	chash_factory_call *self = CHASH_FACTORY_CALL(Z_OBJ_P(ZEND_THIS));
	zend_class_entry *ce = self->std.ce;
	zval made;
	ZVAL_UNDEF(&made);
	if (chash_check_format(ce, data) && call_factory(ce, data, &made)) {
		/* Checked only now, because looking up a callable may have run an autoloader. */
		if (self->factory) {
			chash_refuse_data(ce, "the object is initialized already, and cannot change");
		} else if (modify(CHASH_FACTORY_CALL(Z_OBJ(made)), data, modifiers)) {
			copy(self, CHASH_FACTORY_CALL(Z_OBJ(made)));
			chash_hold_for_msgpack(&self->stored, ZEND_CALL_ARG(execute_data, 1));
		}
	}
	zval_ptr_dtor(&made);
}
