/* A further name for a class: an alias, or a stand-in where opcache would remember an alias. */
#include "classes/common/alias.h"

#include "SAPI.h"

/* Where a class is kept while its own name is free. */
#define SPARE_NAMESPACE "CHash\\Version1\\"

static zend_op_array *(*next_compile_file)(zend_file_handle *file, int type);

/* Compiled scripts share a start-up string, and so its lookup cache, only if opcache has come
 * across it in one of PHP's tables. So this class has a constant of each name. */
static zend_class_entry *list_ce;

static bool has_own_name(const chash_alias *alias)
{
	return strcmp(ZSTR_VAL(alias->ce->name), alias->name) == 0;
}

/* The entry is marked as an alias, so that lists of classes give its key and not the class's name.
 */
static void move_to_spare_name(const zend_class_entry *ce)
{
	size_t prefix = strlen(SPARE_NAMESPACE);
	zend_string *key = zend_string_alloc(prefix + ZSTR_LEN(ce->name), true);
	zend_str_tolower_copy(ZSTR_VAL(key), SPARE_NAMESPACE, prefix);
	zend_str_tolower_copy(ZSTR_VAL(key) + prefix, ZSTR_VAL(ce->name), ZSTR_LEN(ce->name));
	key = zend_new_interned_string(key);

	zval *entry = zend_hash_str_find(CG(class_table), ZSTR_VAL(key) + prefix, ZSTR_LEN(ce->name));
	Z_TYPE_INFO_P(zend_hash_set_bucket_key(CG(class_table), (Bucket *) entry, key)) = IS_ALIAS_PTR;
	zend_string_release(key);
}

/* The method of this request's stand-in that passes a call on to one of the class's own, or NULL.
 */
static zend_function *forwarder_of(const zend_class_entry *ce, const zend_function *method)
{
	if (EXPECTED(!CHASH_G(stand_ins)[0]) || !method || method->type != ZEND_INTERNAL_FUNCTION) {
		return NULL;
	}
	for (zend_class_entry **stand_in = CHASH_G(stand_ins); *stand_in; stand_in++) {
		zend_function *forwarder =
			zend_hash_find_ptr_lc(&(*stand_in)->function_table, method->common.function_name);
		if (forwarder && forwarder->type == ZEND_USER_FUNCTION
			&& instanceof_function(ce, (*stand_in)->parent)) {
			return forwarder;
		}
	}
	return NULL;
}

zend_function *chash_alias_get_constructor(zend_object *object)
{
	zend_function *constructor = zend_std_get_constructor(object);
	zend_function *forwarder = forwarder_of(object->ce, constructor);
	return forwarder ? forwarder : constructor;
}

static zend_function *get_static_method(zend_class_entry *ce, zend_string *name)
{
	zend_function *method = zend_std_get_static_method(ce, name, NULL);
	zend_function *forwarder = forwarder_of(ce, method);
	bool passes_on = forwarder && (method->common.fn_flags & ZEND_ACC_STATIC)
		&& zend_get_executed_scope() != forwarder->common.scope;
	return passes_on ? forwarder : method;
}

chash_alias chash_alias_prepare(
	const char *name, zend_class_entry *ce, const char *forwarders, bool for_good)
{
	chash_alias alias = {name, ce, forwarders, NULL};
	if (for_good) {
		if (!has_own_name(&alias)) {
			zend_register_class_alias_ex(name, strlen(name), ce, true);
		}
		return alias;
	}
	ce->get_static_method = get_static_method;
	if (has_own_name(&alias)) {
		move_to_spare_name(ce);
	}
	if (EG(current_module)->type == MODULE_PERSISTENT) {
		alias.cached_name = zend_string_init_interned(name, strlen(name), true);
		zend_alloc_ce_cache(alias.cached_name);
		zend_declare_class_constant_string(list_ce, name, strlen(name), ZSTR_VAL(ce->name));
	}
	return alias;
}

static bool opcache_may_run(void)
{
	const zend_ini_entry *in_cli =
		zend_hash_str_find_ptr(EG(ini_directives), ZEND_STRL("opcache.enable_cli"));
	return in_cli
		&& (strcmp(sapi_module.name, "cli") != 0
			|| (in_cli->value && zend_ini_parse_bool(in_cli->value)));
}

/* disable_classes frees what the methods of a class, and so those of its subclasses, point to. */
static bool is_disabled(const zend_class_entry *ce)
{
	while (ce && zend_hash_num_elements(&ce->function_table) > 0) {
		ce = ce->parent;
	}
	return ce != NULL;
}

static void declare_stand_in(const chash_alias *alias)
{
	zend_string *code = zend_strpprintf(0, "%s %s extends %s%s {%s}",
		alias->ce->ce_flags & ZEND_ACC_INTERFACE ? "interface" : "class", alias->name,
		has_own_name(alias) ? SPARE_NAMESPACE : "", ZSTR_VAL(alias->ce->name), alias->forwarders);
	zend_eval_stringl(ZSTR_VAL(code), ZSTR_LEN(code), NULL, "chash's global names");
	zend_string_release(code);
	ZSTR_SET_CE_CACHE(alias->cached_name, alias->ce);

	zend_class_entry **last = CHASH_G(stand_ins);
	while (*last) {
		last++;
	}
	*last = chash_class_find(alias->name);
}

bool chash_alias_define(const chash_alias *alias, bool for_good)
{
	size_t length = strlen(alias->name);
	if (is_disabled(alias->ce) || zend_hash_str_find_ptr_lc(CG(class_table), alias->name, length)) {
		return false;
	}
	if (for_good || !alias->cached_name || !opcache_may_run()) {
		zend_register_class_alias_ex(alias->name, length, alias->ce, false);
	} else {
		declare_stand_in(alias);
	}
	return true;
}

/* PHP 8.1's compiler takes the arguments of `Name::method()` from a public method of whichever
 * class has that name at the time. */
static void publish_forwarders(bool is_public)
{
	for (zend_class_entry **stand_in = CHASH_G(stand_ins); *stand_in; stand_in++) {
		zend_function *method;
		ZEND_HASH_FOREACH_PTR(&(*stand_in)->function_table, method) {
			if (method->type == ZEND_USER_FUNCTION) {
				method->common.fn_flags &= ~ZEND_ACC_PPP_MASK;
				method->common.fn_flags |= is_public ? ZEND_ACC_PUBLIC : ZEND_ACC_PROTECTED;
			}
		}
		ZEND_HASH_FOREACH_END();
	}
}

/* Opcache binds a class to an internal parent when it compiles the file, and a later request would
 * then never ask for the parent's name. While there are aliases, it must bind at load time. */
static zend_op_array *compile_unbound(zend_file_handle *file, int type)
{
	uint32_t options = CG(compiler_options);
	if (CHASH_G(names_defined) && (options & ZEND_COMPILE_DELAYED_BINDING)
		&& !(options & ZEND_COMPILE_PRELOAD)) {
		CG(compiler_options) |= ZEND_COMPILE_IGNORE_INTERNAL_CLASSES;
	}
	publish_forwarders(false);
	zend_op_array *compiled = next_compile_file(file, type);
	publish_forwarders(true);
	CG(compiler_options) = options;
	return compiled;
}

void chash_alias_startup(void)
{
	zend_class_entry list;
	INIT_CLASS_ENTRY(list, "CHash\\GlobalNames", NULL);
	list_ce = zend_register_internal_class(&list);
	list_ce->ce_flags |= ZEND_ACC_FINAL;

	next_compile_file = zend_compile_file;
	zend_compile_file = compile_unbound;
}

void chash_alias_shutdown(void)
{
	if (zend_compile_file == compile_unbound) {
		zend_compile_file = next_compile_file;
	}
}
