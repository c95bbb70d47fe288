/* The classes of Flexihash 1, which had no namespace. They are real classes with the old names, not
 * aliases, so that a host with only that library can unserialize a ring that was serialized here.
 */
#include "classes/flexihash/version1.h"
#include "classes/flexihash/flexihash.h"
#include "classes/flexihash/hashers.h"
#include "classes/flexihash/object.h"
#include "classes/common/startup.h"

#include "zend_interfaces.h"

#include "classes/flexihash/version1_arginfo.h"

zend_class_entry *chash_version1_ce;
zend_class_entry *chash_version1_md5_ce;

/* A private property is serialized under its class's name, so the class declares them again.
 * They take the slots of the inherited ones. */
static void take_over_properties(zend_class_entry *ce)
{
	zend_string *name;
	zend_property_info *inherited;

	ZEND_HASH_FOREACH_STR_KEY_PTR(&ce->parent->properties_info, name, inherited) {
		uint32_t slot = OBJ_PROP_TO_NUM(inherited->offset);
		zend_declare_property_ex(
			ce, name, &ce->parent->default_properties_table[slot], ZEND_ACC_PRIVATE, NULL);
	}
	ZEND_HASH_FOREACH_END();
}

/* The library has no such method, so a subclass may have its own with any signature. PHP waives
 * that check for a method with the constructor's flag. */
static void allow_any_signature(zend_class_entry *ce, const char *method)
{
	zend_function *function = zend_hash_str_find_ptr(&ce->function_table, method, strlen(method));
	function->common.fn_flags |= ZEND_ACC_CTOR;
}

void chash_flexihash_version1_register(void)
{
	chash_version1_ce = register_class_Flexihash(chash_flexihash_ce);
	chash_version1_crc32_ce = register_class_Flexihash_Crc32Hasher(chash_flexihash_crc32_ce);
	chash_version1_md5_ce = register_class_Flexihash_Md5Hasher(chash_flexihash_hasher_ce);
	take_over_properties(chash_version1_ce);
	chash_flexihash_set_handlers(chash_version1_ce, true);
	chash_flexihash_skip_type_checks(chash_version1_md5_ce);
	allow_any_signature(chash_version1_ce, "addserver");
	allow_any_signature(chash_version1_ce, "removeserver");
}

PHP_METHOD(Flexihash, addServer)
{
	chash_addition given;
	if (chash_addition_parse(execute_data, MAY_BE_ANY, &given)
		&& !chash_flexihash_has(given.self, given.target) && !EG(exception)) {
		chash_flexihash_call_add(given.self, given.target, &given.weight);
	}
	RETURN_TRUE;
}

PHP_METHOD(Flexihash, removeServer)
{
	zval *server;
	ZEND_PARSE_PARAMETERS_START(1, CHASH_OR_MORE(1))
		Z_PARAM_ZVAL(server)
	ZEND_PARSE_PARAMETERS_END();

	zend_object *object = Z_OBJ_P(ZEND_THIS);
	if (chash_flexihash_has(CHASH_FLEXIHASH(object), server)) {
		zend_call_method_with_1_params(object, object->ce, NULL, "removetarget", NULL, server);
	}
	RETURN_TRUE;
}

PHP_METHOD(Flexihash_Md5Hasher, hash)
{
	zval *input;
	ZEND_PARSE_PARAMETERS_START(1, CHASH_OR_MORE(1))
		Z_PARAM_ZVAL(input)
	ZEND_PARSE_PARAMETERS_END();

	chash_flexihash_apply(NULL, input, return_value);
}
