/* This is a generated file, edit the .stub.php file instead.
 * Stub hash: 56ad22975ea87beb3bac1d13cc619cf878758481 */

ZEND_BEGIN_ARG_INFO_EX(arginfo_class_Flexihash_Flexihash___construct, 0, 0, 0)
	ZEND_ARG_OBJ_INFO_WITH_DEFAULT_VALUE(0, hasher, Flexihash\\Hasher\\HasherInterface, 1, "null")
	ZEND_ARG_TYPE_INFO_WITH_DEFAULT_VALUE(0, replicas, IS_LONG, 1, "null")
ZEND_END_ARG_INFO()

ZEND_BEGIN_ARG_INFO_EX(arginfo_class_Flexihash_Flexihash_addTarget, 0, 0, 1)
	ZEND_ARG_TYPE_INFO(0, target, IS_STRING, 0)
	ZEND_ARG_TYPE_MASK(0, weight, MAY_BE_LONG|MAY_BE_DOUBLE, "1")
ZEND_END_ARG_INFO()

ZEND_BEGIN_ARG_INFO_EX(arginfo_class_Flexihash_Flexihash_addTargets, 0, 0, 1)
	ZEND_ARG_TYPE_INFO(0, targets, IS_ARRAY, 0)
	ZEND_ARG_TYPE_MASK(0, weight, MAY_BE_LONG|MAY_BE_DOUBLE, "1")
ZEND_END_ARG_INFO()

ZEND_BEGIN_ARG_INFO_EX(arginfo_class_Flexihash_Flexihash_removeTarget, 0, 0, 1)
	ZEND_ARG_TYPE_INFO(0, target, IS_STRING, 0)
ZEND_END_ARG_INFO()

ZEND_BEGIN_ARG_INFO_EX(arginfo_class_Flexihash_Flexihash_getAllTargets, 0, 0, 0)
ZEND_END_ARG_INFO()

ZEND_BEGIN_ARG_INFO_EX(arginfo_class_Flexihash_Flexihash_lookup, 0, 0, 1)
	ZEND_ARG_TYPE_INFO(0, resource, IS_STRING, 0)
ZEND_END_ARG_INFO()

ZEND_BEGIN_ARG_INFO_EX(arginfo_class_Flexihash_Flexihash_lookupList, 0, 0, 2)
	ZEND_ARG_TYPE_INFO(0, resource, IS_STRING, 0)
	ZEND_ARG_TYPE_INFO(0, requestedCount, IS_LONG, 0)
ZEND_END_ARG_INFO()

ZEND_BEGIN_ARG_WITH_RETURN_TYPE_INFO_EX(arginfo_class_Flexihash_Flexihash___toString, 0, 0, IS_STRING, 0)
ZEND_END_ARG_INFO()


ZEND_METHOD(Flexihash_Flexihash, __construct);
ZEND_METHOD(Flexihash_Flexihash, addTarget);
ZEND_METHOD(Flexihash_Flexihash, addTargets);
ZEND_METHOD(Flexihash_Flexihash, removeTarget);
ZEND_METHOD(Flexihash_Flexihash, getAllTargets);
ZEND_METHOD(Flexihash_Flexihash, lookup);
ZEND_METHOD(Flexihash_Flexihash, lookupList);
ZEND_METHOD(Flexihash_Flexihash, __toString);


static const zend_function_entry class_Flexihash_Flexihash_methods[] = {
	ZEND_ME(Flexihash_Flexihash, __construct, arginfo_class_Flexihash_Flexihash___construct, ZEND_ACC_PUBLIC)
	ZEND_ME(Flexihash_Flexihash, addTarget, arginfo_class_Flexihash_Flexihash_addTarget, ZEND_ACC_PUBLIC)
	ZEND_ME(Flexihash_Flexihash, addTargets, arginfo_class_Flexihash_Flexihash_addTargets, ZEND_ACC_PUBLIC)
	ZEND_ME(Flexihash_Flexihash, removeTarget, arginfo_class_Flexihash_Flexihash_removeTarget, ZEND_ACC_PUBLIC)
	ZEND_ME(Flexihash_Flexihash, getAllTargets, arginfo_class_Flexihash_Flexihash_getAllTargets, ZEND_ACC_PUBLIC)
	ZEND_ME(Flexihash_Flexihash, lookup, arginfo_class_Flexihash_Flexihash_lookup, ZEND_ACC_PUBLIC)
	ZEND_ME(Flexihash_Flexihash, lookupList, arginfo_class_Flexihash_Flexihash_lookupList, ZEND_ACC_PUBLIC)
	ZEND_ME(Flexihash_Flexihash, __toString, arginfo_class_Flexihash_Flexihash___toString, ZEND_ACC_PUBLIC)
	ZEND_FE_END
};

static zend_class_entry *register_class_Flexihash_Flexihash(void)
{
	zend_class_entry ce, *class_entry;

	INIT_NS_CLASS_ENTRY(ce, "Flexihash", "Flexihash", class_Flexihash_Flexihash_methods);
	class_entry = zend_register_internal_class_ex(&ce, NULL);

	zval property_replicas_default_value;
	ZVAL_LONG(&property_replicas_default_value, 64);
	zend_string *property_replicas_name = zend_string_init("replicas", sizeof("replicas") - 1, 1);
	zend_declare_property_ex(class_entry, property_replicas_name, &property_replicas_default_value, ZEND_ACC_PRIVATE, NULL);
	zend_string_release(property_replicas_name);

	zval property_hasher_default_value;
	ZVAL_NULL(&property_hasher_default_value);
	zend_string *property_hasher_name = zend_string_init("hasher", sizeof("hasher") - 1, 1);
	zend_declare_property_ex(class_entry, property_hasher_name, &property_hasher_default_value, ZEND_ACC_PRIVATE, NULL);
	zend_string_release(property_hasher_name);

	zval property_targetCount_default_value;
	ZVAL_LONG(&property_targetCount_default_value, 0);
	zend_string *property_targetCount_name = zend_string_init("targetCount", sizeof("targetCount") - 1, 1);
	zend_declare_property_ex(class_entry, property_targetCount_name, &property_targetCount_default_value, ZEND_ACC_PRIVATE, NULL);
	zend_string_release(property_targetCount_name);

	zval property_positionToTarget_default_value;
	ZVAL_EMPTY_ARRAY(&property_positionToTarget_default_value);
	zend_string *property_positionToTarget_name = zend_string_init("positionToTarget", sizeof("positionToTarget") - 1, 1);
	zend_declare_property_ex(class_entry, property_positionToTarget_name, &property_positionToTarget_default_value, ZEND_ACC_PRIVATE, NULL);
	zend_string_release(property_positionToTarget_name);

	zval property_targetToPositions_default_value;
	ZVAL_EMPTY_ARRAY(&property_targetToPositions_default_value);
	zend_string *property_targetToPositions_name = zend_string_init("targetToPositions", sizeof("targetToPositions") - 1, 1);
	zend_declare_property_ex(class_entry, property_targetToPositions_name, &property_targetToPositions_default_value, ZEND_ACC_PRIVATE, NULL);
	zend_string_release(property_targetToPositions_name);

	zval property_positionToTargetSorted_default_value;
	ZVAL_FALSE(&property_positionToTargetSorted_default_value);
	zend_string *property_positionToTargetSorted_name = zend_string_init("positionToTargetSorted", sizeof("positionToTargetSorted") - 1, 1);
	zend_declare_property_ex(class_entry, property_positionToTargetSorted_name, &property_positionToTargetSorted_default_value, ZEND_ACC_PRIVATE, NULL);
	zend_string_release(property_positionToTargetSorted_name);

	zval property_sortedPositions_default_value;
	ZVAL_EMPTY_ARRAY(&property_sortedPositions_default_value);
	zend_string *property_sortedPositions_name = zend_string_init("sortedPositions", sizeof("sortedPositions") - 1, 1);
	zend_declare_property_ex(class_entry, property_sortedPositions_name, &property_sortedPositions_default_value, ZEND_ACC_PRIVATE, NULL);
	zend_string_release(property_sortedPositions_name);

	zval property_positionCount_default_value;
	ZVAL_LONG(&property_positionCount_default_value, 0);
	zend_string *property_positionCount_name = zend_string_init("positionCount", sizeof("positionCount") - 1, 1);
	zend_declare_property_ex(class_entry, property_positionCount_name, &property_positionCount_default_value, ZEND_ACC_PRIVATE, NULL);
	zend_string_release(property_positionCount_name);

	return class_entry;
}
