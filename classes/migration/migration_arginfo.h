/* This is a generated file, edit the .stub.php file instead.
 * Stub hash: 53f622bd5feb7fab9dc77721c66c0e38bc426d58 */

ZEND_BEGIN_ARG_INFO_EX(arginfo_class_CHash_Migration___construct, 0, 0, 0)
ZEND_END_ARG_INFO()


ZEND_METHOD(CHash_Migration, __construct);


static const zend_function_entry class_CHash_Migration_methods[] = {
	ZEND_ME(CHash_Migration, __construct, arginfo_class_CHash_Migration___construct, ZEND_ACC_PRIVATE)
	ZEND_FE_END
};

static zend_class_entry *register_class_CHash_Migration(void)
{
	zend_class_entry ce, *class_entry;

	INIT_NS_CLASS_ENTRY(ce, "CHash", "Migration", class_CHash_Migration_methods);
	class_entry = zend_register_internal_class_ex(&ce, NULL);
	class_entry->ce_flags |= ZEND_ACC_FINAL|ZEND_ACC_NO_DYNAMIC_PROPERTIES;

	zval property_moved_default_value;
	ZVAL_UNDEF(&property_moved_default_value);
	zend_string *property_moved_name = zend_string_init("moved", sizeof("moved") - 1, 1);
	zend_declare_typed_property(class_entry, property_moved_name, &property_moved_default_value, ZEND_ACC_PUBLIC|ZEND_ACC_READONLY, NULL, (zend_type) ZEND_TYPE_INIT_MASK(MAY_BE_DOUBLE));
	zend_string_release(property_moved_name);

	zval property_flows_default_value;
	ZVAL_UNDEF(&property_flows_default_value);
	zend_string *property_flows_name = zend_string_init("flows", sizeof("flows") - 1, 1);
	zend_declare_typed_property(class_entry, property_flows_name, &property_flows_default_value, ZEND_ACC_PUBLIC|ZEND_ACC_READONLY, NULL, (zend_type) ZEND_TYPE_INIT_MASK(MAY_BE_ARRAY));
	zend_string_release(property_flows_name);

	return class_entry;
}
