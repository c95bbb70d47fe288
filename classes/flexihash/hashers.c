/* The drop-in's hashers, and the calling of anybody else's. */
#include "classes/flexihash/flexihash.h"
#include "classes/startup.h"

#include "classes/flexihash/hashers_arginfo.h"

zend_class_entry *chash_flexihash_hasher_ce;
zend_class_entry *chash_flexihash_crc32_ce;
zend_class_entry *chash_flexihash_md5_ce;

void chash_flexihash_hashers_register(void)
{
	chash_flexihash_hasher_ce = register_class_Flexihash_Hasher_HasherInterface();
	chash_flexihash_crc32_ce =
		register_class_Flexihash_Hasher_Crc32Hasher(chash_flexihash_hasher_ce);
	chash_flexihash_md5_ce = register_class_Flexihash_Hasher_Md5Hasher(chash_flexihash_hasher_ce);
}

static zend_function *hash_method(const zend_object *hasher)
{
	return zend_hash_str_find_ptr(&hasher->ce->function_table, ZEND_STRL("hash"));
}

const chash_algorithm *chash_flexihash_algorithm(const zend_object *hasher)
{
	const zend_class_entry *scope =
		hasher->ce == chash_flexihash_crc32_ce ? hasher->ce : hash_method(hasher)->common.scope;
	if (scope == chash_flexihash_crc32_ce) {
		return &chash_crc32;
	}
	return scope == chash_flexihash_md5_ce ? &chash_md5 : NULL;
}

zend_string *chash_flexihash_input(zval *input)
{
	if (Z_TYPE_P(input) <= IS_STRING
		|| (Z_TYPE_P(input) == IS_OBJECT && Z_OBJCE_P(input)->__tostring)) {
		return zval_try_get_string(input);
	}
	zend_type_error(
		"The value to hash must be of type string, %s given", zend_zval_type_name(input));
	return NULL;
}

static void apply(const chash_algorithm *algorithm, zval *input, zval *position)
{
	zend_string *string = chash_flexihash_input(input);
	if (string) {
		ZVAL_LONG(position, algorithm->hash(ZSTR_VAL(string), ZSTR_LEN(string), 0));
		zend_string_release(string);
	}
}

bool chash_flexihash_hash(chash_flexihash *self, zval *input, zval *position)
{
	zval *property = chash_flexihash_get(self, CHASH_HASHER);
	ZVAL_UNDEF(position);
	if (Z_TYPE_P(property) != IS_OBJECT
		|| !instanceof_function(Z_OBJCE_P(property), chash_flexihash_hasher_ce)) {
		zend_throw_error(
			NULL, "Call to a member function hash() on %s", zend_zval_type_name(property));
		return false;
	}

	zend_object *hasher = Z_OBJ_P(property);
	const chash_algorithm *algorithm = chash_flexihash_algorithm(hasher);
	if (algorithm) {
		apply(algorithm, input, position);
		return !EG(exception);
	}
	GC_ADDREF(hasher);
	zend_call_known_instance_method_with_1_params(hash_method(hasher), hasher, position, input);
	if (Z_ISREF_P(position)) {
		zend_unwrap_reference(position);
	}
	OBJ_RELEASE(hasher);
	if (EG(exception)) {
		zval_ptr_dtor(position);
	}
	return !EG(exception);
}

static void hash_with(INTERNAL_FUNCTION_PARAMETERS, const chash_algorithm *algorithm)
{
	zval *input;
	ZEND_PARSE_PARAMETERS_START(1, CHASH_OR_MORE(1))
		Z_PARAM_ZVAL(input)
	ZEND_PARSE_PARAMETERS_END();

	apply(algorithm, input, return_value);
}

PHP_METHOD(Flexihash_Hasher_Crc32Hasher, hash)
{
	hash_with(INTERNAL_FUNCTION_PARAM_PASSTHRU, &chash_crc32);
}

PHP_METHOD(Flexihash_Hasher_Md5Hasher, hash)
{
	hash_with(INTERNAL_FUNCTION_PARAM_PASSTHRU, &chash_md5);
}
