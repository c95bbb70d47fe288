/* This is a generated file, edit the .stub.php file instead.
 * Stub hash: 8ddda1e2fdc90eacac81318e038121df983327e4 */




static const zend_function_entry class_CHash_Arithmetic_methods[] = {
	ZEND_FE_END
};


static const zend_function_entry class_CHash_Search_methods[] = {
	ZEND_FE_END
};


static const zend_function_entry class_CHash_Collision_methods[] = {
	ZEND_FE_END
};

static zend_class_entry *register_class_CHash_Arithmetic(void)
{
	zend_class_entry *class_entry = zend_register_internal_enum("CHash\\Arithmetic", IS_UNDEF, class_CHash_Arithmetic_methods);

	zend_enum_add_case_cstr(class_entry, "Exact", NULL);

	zend_enum_add_case_cstr(class_entry, "Float", NULL);

	zend_enum_add_case_cstr(class_entry, "Shift", NULL);

	return class_entry;
}

static zend_class_entry *register_class_CHash_Search(void)
{
	zend_class_entry *class_entry = zend_register_internal_enum("CHash\\Search", IS_UNDEF, class_CHash_Search_methods);

	zend_enum_add_case_cstr(class_entry, "AtOrAfter", NULL);

	zend_enum_add_case_cstr(class_entry, "After", NULL);

	zend_enum_add_case_cstr(class_entry, "AtOrBefore", NULL);

	zend_enum_add_case_cstr(class_entry, "Before", NULL);

	return class_entry;
}

static zend_class_entry *register_class_CHash_Collision(void)
{
	zend_class_entry *class_entry = zend_register_internal_enum("CHash\\Collision", IS_UNDEF, class_CHash_Collision_methods);

	zend_enum_add_case_cstr(class_entry, "Share", NULL);

	zend_enum_add_case_cstr(class_entry, "Replace", NULL);

	zend_enum_add_case_cstr(class_entry, "Keep", NULL);

	return class_entry;
}
