/* This is a generated file, edit the .stub.php file instead.
 * Stub hash: a2c61b7fe5bd7d8f2717de62904ddca56df0c3fe */




static const zend_function_entry class_CHash_Exception_methods[] = {
	ZEND_FE_END
};

static zend_class_entry *register_class_CHash_Exception(zend_class_entry *class_entry_RuntimeException)
{
	zend_class_entry ce, *class_entry;

	INIT_NS_CLASS_ENTRY(ce, "CHash", "Exception", class_CHash_Exception_methods);
	class_entry = zend_register_internal_class_ex(&ce, class_entry_RuntimeException);

	return class_entry;
}
