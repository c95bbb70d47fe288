/* This is a generated file, edit the .stub.php file instead.
 * Stub hash: f72ff3ea5e4ff289ecb370445b743a004053ed50 */

ZEND_BEGIN_ARG_INFO_EX(arginfo_class_Flexihash_addServer, 0, 0, 1)
	ZEND_ARG_INFO(0, server)
	ZEND_ARG_INFO_WITH_DEFAULT_VALUE(0, weight, "1")
ZEND_END_ARG_INFO()

ZEND_BEGIN_ARG_INFO_EX(arginfo_class_Flexihash_removeServer, 0, 0, 1)
	ZEND_ARG_INFO(0, server)
ZEND_END_ARG_INFO()

ZEND_BEGIN_ARG_INFO_EX(arginfo_class_Flexihash_Md5Hasher_hash, 0, 0, 1)
	ZEND_ARG_TYPE_INFO(0, string, IS_STRING, 0)
ZEND_END_ARG_INFO()


ZEND_METHOD(Flexihash, addServer);
ZEND_METHOD(Flexihash, removeServer);
ZEND_METHOD(Flexihash_Md5Hasher, hash);


static const zend_function_entry class_Flexihash_methods[] = {
	ZEND_ME(Flexihash, addServer, arginfo_class_Flexihash_addServer, ZEND_ACC_PUBLIC)
	ZEND_ME(Flexihash, removeServer, arginfo_class_Flexihash_removeServer, ZEND_ACC_PUBLIC)
	ZEND_FE_END
};


static const zend_function_entry class_Flexihash_Crc32Hasher_methods[] = {
	ZEND_FE_END
};


static const zend_function_entry class_Flexihash_Md5Hasher_methods[] = {
	ZEND_ME(Flexihash_Md5Hasher, hash, arginfo_class_Flexihash_Md5Hasher_hash, ZEND_ACC_PUBLIC)
	ZEND_FE_END
};

static zend_class_entry *register_class_Flexihash(zend_class_entry *class_entry_Flexihash_Flexihash)
{
	zend_class_entry ce, *class_entry;

	INIT_CLASS_ENTRY(ce, "Flexihash", class_Flexihash_methods);
	class_entry = zend_register_internal_class_ex(&ce, class_entry_Flexihash_Flexihash);

	return class_entry;
}

static zend_class_entry *register_class_Flexihash_Crc32Hasher(zend_class_entry *class_entry_Flexihash_Hasher_Crc32Hasher)
{
	zend_class_entry ce, *class_entry;

	INIT_CLASS_ENTRY(ce, "Flexihash_Crc32Hasher", class_Flexihash_Crc32Hasher_methods);
	class_entry = zend_register_internal_class_ex(&ce, class_entry_Flexihash_Hasher_Crc32Hasher);

	return class_entry;
}

static zend_class_entry *register_class_Flexihash_Md5Hasher(zend_class_entry *class_entry_Flexihash_Hasher_HasherInterface)
{
	zend_class_entry ce, *class_entry;

	INIT_CLASS_ENTRY(ce, "Flexihash_Md5Hasher", class_Flexihash_Md5Hasher_methods);
	class_entry = zend_register_internal_class_ex(&ce, NULL);
	zend_class_implements(class_entry, 1, class_entry_Flexihash_Hasher_HasherInterface);

	return class_entry;
}
