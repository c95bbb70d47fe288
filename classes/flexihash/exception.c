/* Flexihash\Exception. */
#include "classes/flexihash/exception.h"
#include "classes/common/startup.h"

#include "zend_smart_str.h"

#include "classes/flexihash/exception_arginfo.h"

zend_class_entry *chash_flexihash_exception_ce;

void chash_flexihash_exception_register(void)
{
	chash_flexihash_exception_ce = register_class_Flexihash_Exception(zend_ce_exception);
}

/* A name may have a NUL in it, which zend_throw_exception_ex() would stop at. */
void chash_flexihash_throw_about(zval *target, const char *rest)
{
	zend_string *name = zval_get_string(target);
	smart_str text = {0};
	zval message;
	zval exception;

	smart_str_appends(&text, "Target '");
	smart_str_append(&text, name);
	smart_str_append_printf(&text, "' %s", rest);
	ZVAL_STR(&message, smart_str_extract(&text));
	object_init_ex(&exception, chash_flexihash_exception_ce);
	zend_update_property_ex(
		zend_ce_exception, Z_OBJ(exception), ZSTR_KNOWN(ZEND_STR_MESSAGE), &message);
	zend_throw_exception_object(&exception);
	zval_ptr_dtor(&message);
	zend_string_release(name);
}
