/* This is a generated file, edit the .stub.php file instead.
 * Stub hash: c38759c1e2221f85bd4c86b30b39eacd15d56763 */




static const zend_function_entry class_Flexihash_Exception_methods[] = {
	ZEND_FE_END
};

static zend_class_entry *register_class_Flexihash_Exception(zend_class_entry *class_entry_Exception)
{
	zend_class_entry ce, *class_entry;

	INIT_NS_CLASS_ENTRY(ce, "Flexihash", "Exception", class_Flexihash_Exception_methods);
	class_entry = zend_register_internal_class_ex(&ce, class_entry_Exception);

	return class_entry;
}
