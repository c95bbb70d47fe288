/* This is a generated file, edit the .stub.php file instead.
 * Stub hash: a4e33f100c460f42157cb13655e4b221c6e9fe43 */

ZEND_BEGIN_ARG_INFO_EX(arginfo_class_Flexihash_Hasher_HasherInterface_hash, 0, 0, 1)
	ZEND_ARG_TYPE_INFO(0, string, IS_STRING, 0)
ZEND_END_ARG_INFO()

#define arginfo_class_Flexihash_Hasher_Crc32Hasher_hash arginfo_class_Flexihash_Hasher_HasherInterface_hash

#define arginfo_class_Flexihash_Hasher_Md5Hasher_hash arginfo_class_Flexihash_Hasher_HasherInterface_hash


ZEND_METHOD(Flexihash_Hasher_Crc32Hasher, hash);
ZEND_METHOD(Flexihash_Hasher_Md5Hasher, hash);


static const zend_function_entry class_Flexihash_Hasher_HasherInterface_methods[] = {
	ZEND_ABSTRACT_ME_WITH_FLAGS(Flexihash_Hasher_HasherInterface, hash, arginfo_class_Flexihash_Hasher_HasherInterface_hash, ZEND_ACC_PUBLIC|ZEND_ACC_ABSTRACT)
	ZEND_FE_END
};


static const zend_function_entry class_Flexihash_Hasher_Crc32Hasher_methods[] = {
	ZEND_ME(Flexihash_Hasher_Crc32Hasher, hash, arginfo_class_Flexihash_Hasher_Crc32Hasher_hash, ZEND_ACC_PUBLIC)
	ZEND_FE_END
};


static const zend_function_entry class_Flexihash_Hasher_Md5Hasher_methods[] = {
	ZEND_ME(Flexihash_Hasher_Md5Hasher, hash, arginfo_class_Flexihash_Hasher_Md5Hasher_hash, ZEND_ACC_PUBLIC)
	ZEND_FE_END
};

static zend_class_entry *register_class_Flexihash_Hasher_HasherInterface(void)
{
	zend_class_entry ce, *class_entry;

	INIT_NS_CLASS_ENTRY(ce, "Flexihash\\Hasher", "HasherInterface", class_Flexihash_Hasher_HasherInterface_methods);
	class_entry = zend_register_internal_interface(&ce);

	return class_entry;
}

static zend_class_entry *register_class_Flexihash_Hasher_Crc32Hasher(zend_class_entry *class_entry_Flexihash_Hasher_HasherInterface)
{
	zend_class_entry ce, *class_entry;

	INIT_NS_CLASS_ENTRY(ce, "Flexihash\\Hasher", "Crc32Hasher", class_Flexihash_Hasher_Crc32Hasher_methods);
	class_entry = zend_register_internal_class_ex(&ce, NULL);
	zend_class_implements(class_entry, 1, class_entry_Flexihash_Hasher_HasherInterface);

	return class_entry;
}

static zend_class_entry *register_class_Flexihash_Hasher_Md5Hasher(zend_class_entry *class_entry_Flexihash_Hasher_HasherInterface)
{
	zend_class_entry ce, *class_entry;

	INIT_NS_CLASS_ENTRY(ce, "Flexihash\\Hasher", "Md5Hasher", class_Flexihash_Hasher_Md5Hasher_methods);
	class_entry = zend_register_internal_class_ex(&ce, NULL);
	zend_class_implements(class_entry, 1, class_entry_Flexihash_Hasher_HasherInterface);

	return class_entry;
}
