/* Looks up the factories of Hasher and Layout, and their parameters. */
#include "classes/factory_call/parameters.h"

/* Every public static method of the two classes is a factory. */
zend_function *chash_factory_find(const zend_class_entry *ce, zend_string *name)
{
	zend_function *method = zend_hash_find_ptr_lc(&ce->function_table, name);
	return method && (method->common.fn_flags & ZEND_ACC_STATIC) ? method : NULL;
}

/* How many parameters a factory had when it was first released. Those that came later are stored
 * only if they are used. It is -1 for a factory that is not listed, all of whose are stored. */
static int first_parameters(const zend_string *factory)
{
	static const struct {
		const char *name;
		int parameters;
	} factories[] = {{"standard", 1}, {"ring", 5}, {"modulo", 1}, {"time33", 2}, {"byteSum", 0},
		{"flexihash", 2}, {"ketama", 0}, {"memcached", 1}, {"twemproxy", 1}, {"redisArray", 0},
		{"predis", 1}, {"memcache", 0}, {"nginx", 0}, {"crc32", 0}, {"md5", 0}, {"xxh3", 0},
		{"fnv1a", 0}, {"callback", 1}, {"memcachedModula", 1}};

	for (size_t i = 0; i < sizeof(factories) / sizeof(factories[0]); i++) {
		if (strcmp(ZSTR_VAL(factory), factories[i].name) == 0) {
			return factories[i].parameters;
		}
	}
	return -1;
}

bool chash_factory_parameter_is_newer(const zend_function *factory, uint32_t index)
{
	int first = first_parameters(factory->common.function_name);
	return first >= 0 && index >= (uint32_t) first;
}

void chash_factory_default(zend_function *factory, uint32_t index, zval *value)
{
	ZVAL_UNDEF(value);
	if (zend_get_default_from_internal_arg_info(value, &factory->internal_function.arg_info[index])
		== SUCCESS) {
		zval_update_constant_ex(value, factory->common.scope);
	}
}
