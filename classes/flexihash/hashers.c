/* The drop-in's hashers, and the calling of anybody else's. */
#include "classes/flexihash/hashers.h"
#include "classes/common/startup.h"
#include "core/hash/md5.h"

#include "classes/flexihash/hashers_arginfo.h"

zend_class_entry *chash_flexihash_hasher_ce;
zend_class_entry *chash_flexihash_crc32_ce;

static zend_class_entry *md5_ce;

void chash_flexihash_hashers_register(void)
{
	chash_flexihash_hasher_ce = register_class_Flexihash_Hasher_HasherInterface();
	chash_flexihash_crc32_ce =
		register_class_Flexihash_Hasher_Crc32Hasher(chash_flexihash_hasher_ce);
	md5_ce = register_class_Flexihash_Hasher_Md5Hasher(chash_flexihash_hasher_ce);
	chash_flexihash_skip_type_checks(chash_flexihash_crc32_ce);
	chash_flexihash_skip_type_checks(md5_ce);
}

/* NULL for what is no hasher, and for one that disable_classes has emptied. */
static zend_function *hash_method(const zval *hasher)
{
	return Z_TYPE_P(hasher) == IS_OBJECT
			&& instanceof_function(Z_OBJCE_P(hasher), chash_flexihash_hasher_ce)
		? zend_hash_str_find_ptr(&Z_OBJCE_P(hasher)->function_table, ZEND_STRL("hash"))
		: NULL;
}

/* The class that declares a hasher's hash(), or NULL. */
static const zend_class_entry *hashing_class(const zval *hasher)
{
	if (EXPECTED(Z_TYPE_P(hasher) == IS_OBJECT && Z_OBJCE_P(hasher) == chash_flexihash_crc32_ce)) {
		return chash_flexihash_crc32_ce;
	}
	const zend_function *method = hash_method(hasher);
	return method ? method->common.scope : NULL;
}

bool chash_flexihash_hasher_fits_version4(const zval *hasher)
{
	const zend_function *method = hash_method(hasher);
	if (method && (method->common.fn_flags & ZEND_ACC_HAS_RETURN_TYPE)) {
		return !(
			ZEND_TYPE_PURE_MASK(method->common.arg_info[-1].type) & ~(MAY_BE_LONG | MAY_BE_DOUBLE));
	}
	return method
		&& (method->common.scope == chash_flexihash_crc32_ce || method->common.scope == md5_ce);
}

/* A ring that has positions keeps the kind that it has, whichever version stored it. */
static bool md5_gives_digits(chash_flexihash *self)
{
	zval *lists = chash_flexihash_get(self, CHASH_TARGET_TO_POSITIONS);
	HashPosition at = 0;
	zval *list =
		Z_TYPE_P(lists) == IS_ARRAY ? zend_hash_get_current_data_ex(Z_ARRVAL_P(lists), &at) : NULL;
	zval *first =
		list && Z_TYPE_P(list) == IS_ARRAY ? zend_hash_index_find(Z_ARRVAL_P(list), 0) : NULL;

	return first ? Z_TYPE_P(first) == IS_STRING
				 : chash_flexihash_followed(self) == CHASH_FLEXIHASH_2_0_0;
}

const chash_algorithm *chash_flexihash_algorithm(chash_flexihash *self, const zval *hasher)
{
	const zend_class_entry *ce = hashing_class(hasher);
	if (ce == chash_flexihash_crc32_ce) {
		return &chash_crc32;
	}
	return ce == md5_ce && !md5_gives_digits(self) ? &chash_md5 : NULL;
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

void chash_flexihash_apply(const chash_algorithm *algorithm, zval *input, zval *position)
{
	zend_string *string = chash_flexihash_input(input);
	if (!string) {
		return;
	}
	if (algorithm) {
		ZVAL_LONG(position, algorithm->hash(ZSTR_VAL(string), ZSTR_LEN(string), 0));
	} else {
		char digits[32];
		chash_md5_hex(chash_bytes_of(string), digits);
		ZVAL_STRINGL(position, digits, 8);
	}
	zend_string_release(string);
}

bool chash_flexihash_hash(chash_flexihash *self, zval *input, zval *position)
{
	zval *property = chash_flexihash_get(self, CHASH_HASHER);
	zend_function *method = hash_method(property);

	ZVAL_UNDEF(position);
	if (!method) {
		zend_throw_error(
			NULL, "Call to a member function hash() on %s", zend_zval_type_name(property));
		return false;
	}
	if (method->common.scope == chash_flexihash_crc32_ce || method->common.scope == md5_ce) {
		chash_flexihash_apply(chash_flexihash_algorithm(self, property), input, position);
	} else {
		zend_object *hasher = Z_OBJ_P(property);
		GC_ADDREF(hasher);
		zend_call_known_instance_method_with_1_params(method, hasher, position, input);
		if (Z_ISREF_P(position)) {
			zend_unwrap_reference(position);
		}
		OBJ_RELEASE(hasher);
	}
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

	if (Z_TYPE_P(input) == IS_STRING || chash_flexihash_installed() != CHASH_FLEXIHASH_4
		|| chash_flexihash_coerce(execute_data, 1, MAY_BE_STRING)) {
		chash_flexihash_apply(algorithm, input, return_value);
	}
}

PHP_METHOD(Flexihash_Hasher_Crc32Hasher, hash)
{
	hash_with(INTERNAL_FUNCTION_PARAM_PASSTHRU, &chash_crc32);
}

PHP_METHOD(Flexihash_Hasher_Md5Hasher, hash)
{
	bool gives_digits = chash_flexihash_installed() == CHASH_FLEXIHASH_2_0_0;
	hash_with(INTERNAL_FUNCTION_PARAM_PASSTHRU, gives_digits ? NULL : &chash_md5);
}
