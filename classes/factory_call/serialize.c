/* Writes a factory call as data, and repeats a stored one. */
#include "classes/factory_call/serialize.h"
#include "classes/factory_call/parameters.h"

#include "zend_enum.h"

void chash_factory_call_serialize(INTERNAL_FUNCTION_PARAMETERS)
{
	ZEND_PARSE_PARAMETERS_NONE();
	const chash_factory_call *call = chash_factory_call_of(Z_OBJ_P(ZEND_THIS));
	if (call) {
		array_init(return_value);
		add_assoc_long(return_value, "version", call->format);
		chash_factory_call_describe(call, return_value);
	}
}

/* JSON has no form for an enum without values. */
void chash_factory_call_to_json(INTERNAL_FUNCTION_PARAMETERS)
{
	ZEND_PARSE_PARAMETERS_NONE();
	array_init(return_value);
	chash_factory_call_describe(CHASH_FACTORY_CALL(Z_OBJ_P(ZEND_THIS)), return_value);

	zval *arguments = chash_field(Z_ARRVAL_P(return_value), "arguments", IS_ARRAY);
	zval *value;
	ZEND_HASH_FOREACH_VAL(
		arguments ? Z_ARRVAL_P(arguments) : (HashTable *) &zend_empty_array, value) {
		if (chash_is_enum_case(value)) {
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
	zend_function *factory = name ? chash_factory_find(ce, Z_STR_P(name)) : NULL;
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
			chash_factory_default(factory, i, &arguments[i]);
		}
		fits &= value ? has_declared_type(value, factory->common.arg_info[i].type)
					  : chash_factory_parameter_is_newer(factory, i);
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
			chash_factory_call_copy(self, CHASH_FACTORY_CALL(Z_OBJ(made)));
			chash_hold_for_msgpack(&self->stored, ZEND_CALL_ARG(execute_data, 1));
		}
	}
	zval_ptr_dtor(&made);
}
