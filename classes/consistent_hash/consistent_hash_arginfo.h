/* This is a generated file, edit the .stub.php file instead.
 * Stub hash: fd52da2aa3d37a74cf0d01ce2b173ce31e5a1836 */

ZEND_BEGIN_ARG_INFO_EX(arginfo_class_CHash_ConsistentHash___construct, 0, 0, 0)
	ZEND_ARG_OBJ_TYPE_MASK(0, servers, Traversable, MAY_BE_ARRAY, "[]")
	ZEND_ARG_OBJ_INFO_WITH_DEFAULT_VALUE(0, layout, CHash\\Layout, 1, "null")
ZEND_END_ARG_INFO()

ZEND_BEGIN_ARG_WITH_RETURN_TYPE_INFO_EX(arginfo_class_CHash_ConsistentHash_fromString, 0, 1, IS_STATIC, 0)
	ZEND_ARG_TYPE_INFO(0, serverList, IS_STRING, 0)
	ZEND_ARG_OBJ_INFO_WITH_DEFAULT_VALUE(0, layout, CHash\\Layout, 1, "null")
ZEND_END_ARG_INFO()

ZEND_BEGIN_ARG_WITH_RETURN_TYPE_INFO_EX(arginfo_class_CHash_ConsistentHash_fromRows, 0, 1, IS_STATIC, 0)
	ZEND_ARG_OBJ_TYPE_MASK(0, rows, Traversable, MAY_BE_ARRAY, NULL)
	ZEND_ARG_OBJ_INFO_WITH_DEFAULT_VALUE(0, layout, CHash\\Layout, 1, "null")
ZEND_END_ARG_INFO()

ZEND_BEGIN_ARG_WITH_RETURN_TYPE_INFO_EX(arginfo_class_CHash_ConsistentHash_addServer, 0, 1, IS_STATIC, 0)
	ZEND_ARG_TYPE_INFO(0, server, IS_STRING, 0)
	ZEND_ARG_TYPE_MASK(0, weight, MAY_BE_LONG|MAY_BE_DOUBLE, "1")
ZEND_END_ARG_INFO()

#define arginfo_class_CHash_ConsistentHash_addNode arginfo_class_CHash_ConsistentHash_addServer

ZEND_BEGIN_ARG_WITH_RETURN_TYPE_INFO_EX(arginfo_class_CHash_ConsistentHash_addServers, 0, 1, IS_STATIC, 0)
	ZEND_ARG_OBJ_TYPE_MASK(0, servers, Traversable, MAY_BE_ARRAY, NULL)
ZEND_END_ARG_INFO()

ZEND_BEGIN_ARG_WITH_RETURN_TYPE_INFO_EX(arginfo_class_CHash_ConsistentHash_removeServer, 0, 1, IS_STATIC, 0)
	ZEND_ARG_TYPE_INFO(0, server, IS_STRING, 0)
ZEND_END_ARG_INFO()

#define arginfo_class_CHash_ConsistentHash_delNode arginfo_class_CHash_ConsistentHash_removeServer

ZEND_BEGIN_ARG_WITH_RETURN_TYPE_INFO_EX(arginfo_class_CHash_ConsistentHash_hasServer, 0, 1, _IS_BOOL, 0)
	ZEND_ARG_TYPE_INFO(0, server, IS_STRING, 0)
ZEND_END_ARG_INFO()

ZEND_BEGIN_ARG_WITH_RETURN_TYPE_INFO_EX(arginfo_class_CHash_ConsistentHash_getServers, 0, 0, IS_ARRAY, 0)
ZEND_END_ARG_INFO()

ZEND_BEGIN_ARG_WITH_RETURN_TYPE_INFO_EX(arginfo_class_CHash_ConsistentHash_getWeight, 0, 1, IS_DOUBLE, 0)
	ZEND_ARG_TYPE_INFO(0, server, IS_STRING, 0)
ZEND_END_ARG_INFO()

ZEND_BEGIN_ARG_WITH_RETURN_OBJ_INFO_EX(arginfo_class_CHash_ConsistentHash_getLayout, 0, 0, CHash\\Layout, 0)
ZEND_END_ARG_INFO()

ZEND_BEGIN_ARG_WITH_RETURN_TYPE_INFO_EX(arginfo_class_CHash_ConsistentHash_lookup, 0, 1, IS_STRING, 0)
	ZEND_ARG_TYPE_MASK(0, key, MAY_BE_STRING|MAY_BE_LONG, NULL)
ZEND_END_ARG_INFO()

ZEND_BEGIN_ARG_WITH_RETURN_TYPE_INFO_EX(arginfo_class_CHash_ConsistentHash_lookupList, 0, 2, IS_ARRAY, 0)
	ZEND_ARG_TYPE_MASK(0, key, MAY_BE_STRING|MAY_BE_LONG, NULL)
	ZEND_ARG_TYPE_INFO(0, count, IS_LONG, 0)
ZEND_END_ARG_INFO()

ZEND_BEGIN_ARG_WITH_RETURN_TYPE_MASK_EX(arginfo_class_CHash_ConsistentHash_find, 0, 1, MAY_BE_STRING|MAY_BE_FALSE)
	ZEND_ARG_TYPE_MASK(0, key, MAY_BE_STRING|MAY_BE_LONG, NULL)
ZEND_END_ARG_INFO()

ZEND_BEGIN_ARG_WITH_RETURN_TYPE_INFO_EX(arginfo_class_CHash_ConsistentHash_cHash, 0, 1, IS_LONG, 0)
	ZEND_ARG_TYPE_MASK(0, key, MAY_BE_STRING|MAY_BE_LONG, NULL)
ZEND_END_ARG_INFO()

ZEND_BEGIN_ARG_WITH_RETURN_TYPE_INFO_EX(arginfo_class_CHash_ConsistentHash_lookupMany, 0, 1, IS_ARRAY, 0)
	ZEND_ARG_OBJ_TYPE_MASK(0, keys, Traversable, MAY_BE_ARRAY, NULL)
ZEND_END_ARG_INFO()

#define arginfo_class_CHash_ConsistentHash_groupByServer arginfo_class_CHash_ConsistentHash_lookupMany

ZEND_BEGIN_ARG_WITH_RETURN_TYPE_INFO_EX(arginfo_class_CHash_ConsistentHash_lookupBounded, 0, 2, IS_STRING, 0)
	ZEND_ARG_TYPE_MASK(0, key, MAY_BE_STRING|MAY_BE_LONG, NULL)
	ZEND_ARG_TYPE_INFO(0, loads, IS_ARRAY, 0)
	ZEND_ARG_TYPE_INFO_WITH_DEFAULT_VALUE(0, maxLoad, IS_DOUBLE, 0, "1.25")
ZEND_END_ARG_INFO()

ZEND_BEGIN_ARG_WITH_RETURN_TYPE_INFO_EX(arginfo_class_CHash_ConsistentHash_groupBounded, 0, 1, IS_ARRAY, 0)
	ZEND_ARG_OBJ_TYPE_MASK(0, keys, Traversable, MAY_BE_ARRAY, NULL)
	ZEND_ARG_TYPE_INFO_WITH_DEFAULT_VALUE(0, maxLoad, IS_DOUBLE, 0, "1.25")
ZEND_END_ARG_INFO()

ZEND_BEGIN_ARG_WITH_RETURN_TYPE_INFO_EX(arginfo_class_CHash_ConsistentHash_setZone, 0, 2, IS_STATIC, 0)
	ZEND_ARG_TYPE_INFO(0, server, IS_STRING, 0)
	ZEND_ARG_TYPE_INFO(0, zone, IS_STRING, 1)
ZEND_END_ARG_INFO()

ZEND_BEGIN_ARG_WITH_RETURN_TYPE_INFO_EX(arginfo_class_CHash_ConsistentHash_getZone, 0, 1, IS_STRING, 1)
	ZEND_ARG_TYPE_INFO(0, server, IS_STRING, 0)
ZEND_END_ARG_INFO()

#define arginfo_class_CHash_ConsistentHash_markDown arginfo_class_CHash_ConsistentHash_removeServer

#define arginfo_class_CHash_ConsistentHash_markUp arginfo_class_CHash_ConsistentHash_removeServer

#define arginfo_class_CHash_ConsistentHash_isDown arginfo_class_CHash_ConsistentHash_hasServer

ZEND_BEGIN_ARG_WITH_RETURN_TYPE_INFO_EX(arginfo_class_CHash_ConsistentHash_distribution, 0, 0, IS_ARRAY, 0)
	ZEND_ARG_OBJ_TYPE_MASK(0, keys, Traversable, MAY_BE_ARRAY|MAY_BE_NULL, "null")
ZEND_END_ARG_INFO()

ZEND_BEGIN_ARG_WITH_RETURN_OBJ_INFO_EX(arginfo_class_CHash_ConsistentHash_diff, 0, 1, CHash\\Migration, 0)
	ZEND_ARG_OBJ_INFO(0, next, CHash\\ConsistentHash, 0)
	ZEND_ARG_OBJ_TYPE_MASK(0, keys, Traversable, MAY_BE_ARRAY|MAY_BE_NULL, "null")
ZEND_END_ARG_INFO()

ZEND_BEGIN_ARG_WITH_TENTATIVE_RETURN_TYPE_INFO_EX(arginfo_class_CHash_ConsistentHash_jsonSerialize, 0, 0, IS_MIXED, 0)
ZEND_END_ARG_INFO()

#define arginfo_class_CHash_ConsistentHash___serialize arginfo_class_CHash_ConsistentHash_getServers

ZEND_BEGIN_ARG_WITH_RETURN_TYPE_INFO_EX(arginfo_class_CHash_ConsistentHash___unserialize, 0, 1, IS_VOID, 0)
	ZEND_ARG_TYPE_INFO(0, data, IS_ARRAY, 0)
ZEND_END_ARG_INFO()


ZEND_METHOD(CHash_ConsistentHash, __construct);
ZEND_METHOD(CHash_ConsistentHash, fromString);
ZEND_METHOD(CHash_ConsistentHash, fromRows);
ZEND_METHOD(CHash_ConsistentHash, addServer);
ZEND_METHOD(CHash_ConsistentHash, addServers);
ZEND_METHOD(CHash_ConsistentHash, removeServer);
ZEND_METHOD(CHash_ConsistentHash, hasServer);
ZEND_METHOD(CHash_ConsistentHash, getServers);
ZEND_METHOD(CHash_ConsistentHash, getWeight);
ZEND_METHOD(CHash_ConsistentHash, getLayout);
ZEND_METHOD(CHash_ConsistentHash, lookup);
ZEND_METHOD(CHash_ConsistentHash, lookupList);
ZEND_METHOD(CHash_ConsistentHash, find);
ZEND_METHOD(CHash_ConsistentHash, cHash);
ZEND_METHOD(CHash_ConsistentHash, lookupMany);
ZEND_METHOD(CHash_ConsistentHash, groupByServer);
ZEND_METHOD(CHash_ConsistentHash, lookupBounded);
ZEND_METHOD(CHash_ConsistentHash, groupBounded);
ZEND_METHOD(CHash_ConsistentHash, setZone);
ZEND_METHOD(CHash_ConsistentHash, getZone);
ZEND_METHOD(CHash_ConsistentHash, markDown);
ZEND_METHOD(CHash_ConsistentHash, markUp);
ZEND_METHOD(CHash_ConsistentHash, isDown);
ZEND_METHOD(CHash_ConsistentHash, distribution);
ZEND_METHOD(CHash_ConsistentHash, diff);
ZEND_METHOD(CHash_ConsistentHash, jsonSerialize);
ZEND_METHOD(CHash_ConsistentHash, __serialize);
ZEND_METHOD(CHash_ConsistentHash, __unserialize);


static const zend_function_entry class_CHash_ConsistentHash_methods[] = {
	ZEND_ME(CHash_ConsistentHash, __construct, arginfo_class_CHash_ConsistentHash___construct, ZEND_ACC_PUBLIC)
	ZEND_ME(CHash_ConsistentHash, fromString, arginfo_class_CHash_ConsistentHash_fromString, ZEND_ACC_PUBLIC|ZEND_ACC_STATIC)
	ZEND_ME(CHash_ConsistentHash, fromRows, arginfo_class_CHash_ConsistentHash_fromRows, ZEND_ACC_PUBLIC|ZEND_ACC_STATIC)
	ZEND_ME(CHash_ConsistentHash, addServer, arginfo_class_CHash_ConsistentHash_addServer, ZEND_ACC_PUBLIC)
	ZEND_MALIAS(CHash_ConsistentHash, addNode, addServer, arginfo_class_CHash_ConsistentHash_addNode, ZEND_ACC_PUBLIC)
	ZEND_ME(CHash_ConsistentHash, addServers, arginfo_class_CHash_ConsistentHash_addServers, ZEND_ACC_PUBLIC)
	ZEND_ME(CHash_ConsistentHash, removeServer, arginfo_class_CHash_ConsistentHash_removeServer, ZEND_ACC_PUBLIC)
	ZEND_MALIAS(CHash_ConsistentHash, delNode, removeServer, arginfo_class_CHash_ConsistentHash_delNode, ZEND_ACC_PUBLIC)
	ZEND_ME(CHash_ConsistentHash, hasServer, arginfo_class_CHash_ConsistentHash_hasServer, ZEND_ACC_PUBLIC)
	ZEND_ME(CHash_ConsistentHash, getServers, arginfo_class_CHash_ConsistentHash_getServers, ZEND_ACC_PUBLIC)
	ZEND_ME(CHash_ConsistentHash, getWeight, arginfo_class_CHash_ConsistentHash_getWeight, ZEND_ACC_PUBLIC)
	ZEND_ME(CHash_ConsistentHash, getLayout, arginfo_class_CHash_ConsistentHash_getLayout, ZEND_ACC_PUBLIC)
	ZEND_ME(CHash_ConsistentHash, lookup, arginfo_class_CHash_ConsistentHash_lookup, ZEND_ACC_PUBLIC)
	ZEND_ME(CHash_ConsistentHash, lookupList, arginfo_class_CHash_ConsistentHash_lookupList, ZEND_ACC_PUBLIC)
	ZEND_ME(CHash_ConsistentHash, find, arginfo_class_CHash_ConsistentHash_find, ZEND_ACC_PUBLIC)
	ZEND_ME(CHash_ConsistentHash, cHash, arginfo_class_CHash_ConsistentHash_cHash, ZEND_ACC_PUBLIC)
	ZEND_ME(CHash_ConsistentHash, lookupMany, arginfo_class_CHash_ConsistentHash_lookupMany, ZEND_ACC_PUBLIC)
	ZEND_ME(CHash_ConsistentHash, groupByServer, arginfo_class_CHash_ConsistentHash_groupByServer, ZEND_ACC_PUBLIC)
	ZEND_ME(CHash_ConsistentHash, lookupBounded, arginfo_class_CHash_ConsistentHash_lookupBounded, ZEND_ACC_PUBLIC)
	ZEND_ME(CHash_ConsistentHash, groupBounded, arginfo_class_CHash_ConsistentHash_groupBounded, ZEND_ACC_PUBLIC)
	ZEND_ME(CHash_ConsistentHash, setZone, arginfo_class_CHash_ConsistentHash_setZone, ZEND_ACC_PUBLIC)
	ZEND_ME(CHash_ConsistentHash, getZone, arginfo_class_CHash_ConsistentHash_getZone, ZEND_ACC_PUBLIC)
	ZEND_ME(CHash_ConsistentHash, markDown, arginfo_class_CHash_ConsistentHash_markDown, ZEND_ACC_PUBLIC)
	ZEND_ME(CHash_ConsistentHash, markUp, arginfo_class_CHash_ConsistentHash_markUp, ZEND_ACC_PUBLIC)
	ZEND_ME(CHash_ConsistentHash, isDown, arginfo_class_CHash_ConsistentHash_isDown, ZEND_ACC_PUBLIC)
	ZEND_ME(CHash_ConsistentHash, distribution, arginfo_class_CHash_ConsistentHash_distribution, ZEND_ACC_PUBLIC)
	ZEND_ME(CHash_ConsistentHash, diff, arginfo_class_CHash_ConsistentHash_diff, ZEND_ACC_PUBLIC)
	ZEND_ME(CHash_ConsistentHash, jsonSerialize, arginfo_class_CHash_ConsistentHash_jsonSerialize, ZEND_ACC_PUBLIC)
	ZEND_ME(CHash_ConsistentHash, __serialize, arginfo_class_CHash_ConsistentHash___serialize, ZEND_ACC_PUBLIC)
	ZEND_ME(CHash_ConsistentHash, __unserialize, arginfo_class_CHash_ConsistentHash___unserialize, ZEND_ACC_PUBLIC)
	ZEND_FE_END
};

static zend_class_entry *register_class_CHash_ConsistentHash(zend_class_entry *class_entry_JsonSerializable)
{
	zend_class_entry ce, *class_entry;

	INIT_NS_CLASS_ENTRY(ce, "CHash", "ConsistentHash", class_CHash_ConsistentHash_methods);
	class_entry = zend_register_internal_class_ex(&ce, NULL);
	zend_class_implements(class_entry, 1, class_entry_JsonSerializable);

	zval property_count_default_value;
	ZVAL_EMPTY_ARRAY(&property_count_default_value);
	zend_string *property_count_name = zend_string_init("count", sizeof("count") - 1, 1);
	zend_declare_typed_property(class_entry, property_count_name, &property_count_default_value, ZEND_ACC_PUBLIC, NULL, (zend_type) ZEND_TYPE_INIT_MASK(MAY_BE_ARRAY));
	zend_string_release(property_count_name);

	return class_entry;
}
