/* Finds out which Flexihash the application has installed. */
#include "classes/flexihash/version.h"

#include "zend_exceptions.h"
#include "zend_interfaces.h"

#define PACKAGE "flexihash/flexihash"

chash_flexihash_version chash_flexihash_version_parse(const char *text)
{
	text += *text == 'v';
	if (!ZEND_IS_DIGIT(*text)) {
		return CHASH_FLEXIHASH_UNKNOWN;
	}
	if (strncmp(text, "2.0.0", 5) == 0) {
		return CHASH_FLEXIHASH_2_0_0;
	}
	return ZEND_STRTOL(text, NULL, 10) >= 4 ? CHASH_FLEXIHASH_4 : CHASH_FLEXIHASH_UP_TO_3;
}

/* Calls a method with a string or with nothing. The result is UNDEF if there is no such method. */
static void call(
	zend_class_entry *ce, zend_object *object, const char *name, const char *text, zval *result)
{
	zend_function *method = zend_hash_str_find_ptr(&ce->function_table, name, strlen(name));
	zval argument;

	*result = (zval){0};
	if (method && !(method->common.fn_flags & ZEND_ACC_ABSTRACT) && !EG(exception)
		&& !object == !!(method->common.fn_flags & ZEND_ACC_STATIC)) {
		ZVAL_STRING(&argument, text ? text : "");
		zend_call_known_function(method, object, ce, result, text != NULL, &argument, NULL);
		zval_ptr_dtor(&argument);
	}
}

/* Only Composer's own loaders are asked: another autoloader may die of a class that it lacks. */
static zend_class_entry *installed_versions(void)
{
	static const char name[] = "Composer\\InstalledVersions";
	zend_class_entry *loader = chash_class_find("Composer\\Autoload\\ClassLoader");
	zval loaders;
	zval *each;

	if (loader && !chash_class_find(name)) {
		call(loader, NULL, "getregisteredloaders", NULL, &loaders);
		if (Z_TYPE(loaders) == IS_ARRAY) {
			ZEND_HASH_FOREACH_VAL(Z_ARRVAL(loaders), each) {
				if (Z_TYPE_P(each) == IS_OBJECT && !chash_class_find(name)) {
					zval loaded;
					call(Z_OBJCE_P(each), Z_OBJ_P(each), "loadclass", name, &loaded);
					zval_ptr_dtor(&loaded);
				}
			}
			ZEND_HASH_FOREACH_END();
		}
		zval_ptr_dtor(&loaders);
	}
	return chash_class_find(name);
}

static chash_flexihash_version ask_composer(void)
{
	zend_class_entry *versions = installed_versions();
	if (!versions) {
		return CHASH_FLEXIHASH_NOT_ASKED;
	}
	zval answer;
	call(versions, NULL, "getversion", PACKAGE, &answer);
	chash_flexihash_version version = Z_TYPE(answer) == IS_STRING
		? chash_flexihash_version_parse(Z_STRVAL(answer))
		: CHASH_FLEXIHASH_UNKNOWN;
	zval_ptr_dtor(&answer);
	return version;
}

/* The library's own classes, if the application has required their files. */
static chash_flexihash_version ask_library(void)
{
	zend_class_entry *ring = chash_class_find("Flexihash\\Flexihash" CHASH_REPLACED_SUFFIX);
	zend_class_entry *md5 = chash_class_find("Flexihash\\Hasher\\Md5Hasher" CHASH_REPLACED_SUFFIX);
	chash_flexihash_version version = CHASH_FLEXIHASH_UNKNOWN;
	zval hasher;

	if (ring && zend_hash_str_exists(&ring->properties_info, ZEND_STRL("sortedPositions"))) {
		return CHASH_FLEXIHASH_4;
	}
	if (md5 && !EG(exception) && object_init_ex(&hasher, md5) == SUCCESS) {
		zval position;
		call(md5, Z_OBJ(hasher), "hash", "", &position);
		version = Z_TYPE(position) == IS_STRING ? CHASH_FLEXIHASH_2_0_0 : version;
		zval_ptr_dtor(&position);
		zval_ptr_dtor(&hasher);
	}
	return version;
}

chash_flexihash_version chash_flexihash_installed(void)
{
	if (CHASH_G(flexihash_setting) != CHASH_FLEXIHASH_UNKNOWN || EG(exception)) {
		return (chash_flexihash_version) CHASH_G(flexihash_setting);
	}
	if (CHASH_G(flexihash_of_composer) == CHASH_FLEXIHASH_NOT_ASKED) {
		CHASH_G(flexihash_of_composer) = ask_composer();
	}
	chash_flexihash_version version = CHASH_G(flexihash_of_composer) > CHASH_FLEXIHASH_UNKNOWN
		? (chash_flexihash_version) CHASH_G(flexihash_of_composer)
		: CHASH_FLEXIHASH_UNKNOWN;

	/* Composer throws for a package that it has not installed. */
	if (EG(exception) && instanceof_function(EG(exception)->ce, zend_ce_throwable)) {
		zend_clear_exception();
	}
	return version == CHASH_FLEXIHASH_UNKNOWN ? ask_library() : version;
}

bool chash_flexihash_coerce(zend_execute_data *execute_data, uint32_t number, uint32_t types)
{
	zval *argument = ZEND_CALL_ARG(execute_data, number);
	if (zend_verify_scalar_type_hint(types, argument, ZEND_ARG_USES_STRICT_TYPES(), false)) {
		return true;
	}
	if (!EG(exception)) {
		zend_type type = ZEND_TYPE_INIT_MASK(types);
		zend_string *name = zend_type_to_string(type);
		zend_argument_type_error(
			number, "must be of type %s, %s given", ZSTR_VAL(name), zend_zval_type_name(argument));
		zend_string_release(name);
	}
	return false;
}

void chash_flexihash_waive_types(zend_class_entry *ce)
{
#if ZEND_DEBUG
	zend_function *method;
	ZEND_HASH_FOREACH_PTR(&ce->function_table, method) {
		method->common.fn_flags &= ~ZEND_ACC_HAS_TYPE_HINTS;
	}
	ZEND_HASH_FOREACH_END();
#endif
}
