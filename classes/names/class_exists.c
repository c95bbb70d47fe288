/* Wraps class_exists() and interface_exists(). The autoloader alone would not do: it is not asked
 * once an earlier, bare class_exists() has defined the name. */
#include "classes/names/class_exists.h"
#include "classes/names/aliases.h"
#include "classes/names/guard.h"

/* One call of a wrapped function. */
typedef struct question {
	uint32_t family; /* of the global name that it asks for, or 0 */
	uint32_t defined_before;
	uint32_t guarded_before;
} question;

static question begin(const zval *name, const zend_execute_data *caller)
{
	ZVAL_DEREF(name);
	int index =
		Z_TYPE_P(name) == IS_STRING ? chash_global_name_find(chash_bytes_of(Z_STR_P(name))) : -1;
	if (EXPECTED(index < 0)) {
		return (question){0};
	}
	uint32_t family = chash_global_names[index].family;
	uint32_t guarded_before = CHASH_REQUEST(names_guarded);

	if (chash_call_is_guard(caller, index)) {
		uint32_t withdrawn = chash_aliases_withdraw(family & CHASH_REQUEST(names_only_tested));
		CHASH_REQUEST(names_defined) &= ~withdrawn;
		CHASH_REQUEST(names_only_tested) &= ~withdrawn;
		CHASH_REQUEST(names_guarded) |= family;
	}
	return (question){family, CHASH_REQUEST(names_defined), guarded_before};
}

static void end(question asked)
{
	if (UNEXPECTED(asked.family)) {
		CHASH_REQUEST(names_only_tested) |=
			asked.family & CHASH_REQUEST(names_defined) & ~asked.defined_before;
		CHASH_REQUEST(names_guarded) &= ~asked.family | asked.guarded_before;
	}
}

static zif_handler php_class_exists;
static zif_handler php_interface_exists;

static void ask(INTERNAL_FUNCTION_PARAMETERS, zif_handler handler)
{
	question asked = ZEND_NUM_ARGS() > 0
		? begin(ZEND_CALL_ARG(execute_data, 1), EX(prev_execute_data))
		: (question){0};
	handler(INTERNAL_FUNCTION_PARAM_PASSTHRU);
	end(asked);
}

static ZEND_NAMED_FUNCTION(wrap_class_exists)
{
	ask(INTERNAL_FUNCTION_PARAM_PASSTHRU, php_class_exists);
}

static ZEND_NAMED_FUNCTION(wrap_interface_exists)
{
	ask(INTERNAL_FUNCTION_PARAM_PASSTHRU, php_interface_exists);
}

#if PHP_VERSION_ID >= 80400
/* From PHP 8.4, most calls of class_exists() go to these, with no frame of their own. */
static zend_frameless_function_1 php_frameless_1;
static zend_frameless_function_2 php_frameless_2;

static void wrap_frameless_1(zval *result, zval *name)
{
	question asked = begin(name, EG(current_execute_data));
	php_frameless_1(result, name);
	end(asked);
}

static void wrap_frameless_2(zval *result, zval *name, zval *autoload)
{
	question asked = begin(name, EG(current_execute_data));
	php_frameless_2(result, name, autoload);
	end(asked);
}

/* The compiler looks a function's handler up in the table that the VM calls through, so the list
 * of the function's handlers changes along with that table. */
static void set_frameless(
	zend_internal_function *function, const zend_frameless_function_info *infos)
{
	const zend_frameless_function_info *old = function->frameless_function_infos;
	for (size_t i = 0; zend_flf_handlers && zend_flf_handlers[i]; i++) {
		for (int arity = 0; arity < 2; arity++) {
			if (zend_flf_handlers[i] == old[arity].handler) {
				zend_flf_handlers[i] = infos[arity].handler;
			}
		}
	}
	function->frameless_function_infos = infos;
}

static void wrap_frameless(zend_internal_function *function, bool wraps)
{
	static const zend_frameless_function_info wrappers[] = {
		{wrap_frameless_1, 1}, {wrap_frameless_2, 2}, {NULL, 0}};
	static const zend_frameless_function_info *originals;
	const zend_frameless_function_info *infos = function->frameless_function_infos;

	if (wraps && infos && infos[0].num_args == 1 && infos[1].num_args == 2) {
		originals = infos;
		php_frameless_1 = infos[0].handler;
		php_frameless_2 = infos[1].handler;
		set_frameless(function, wrappers);
	} else if (infos == wrappers) {
		set_frameless(function, originals);
	}
}
#endif

/* The function is absent under disable_functions. */
static void wrap(const char *name, zif_handler *original, zif_handler wrapper, bool wraps)
{
	zend_internal_function *function =
		zend_hash_str_find_ptr(CG(function_table), name, strlen(name));
	if (!function || function->type != ZEND_INTERNAL_FUNCTION) {
		return;
	}
	if (wraps) {
		*original = function->handler;
		function->handler = wrapper;
	} else if (function->handler == wrapper) {
		function->handler = *original;
	}
#if PHP_VERSION_ID >= 80400
	if (wrapper == wrap_class_exists) {
		wrap_frameless(function, wraps);
	}
#endif
}

void chash_class_exists_register(void)
{
	wrap("class_exists", &php_class_exists, wrap_class_exists, true);
	wrap("interface_exists", &php_interface_exists, wrap_interface_exists, true);
}

void chash_class_exists_unregister(void)
{
	wrap("class_exists", &php_class_exists, wrap_class_exists, false);
	wrap("interface_exists", &php_interface_exists, wrap_interface_exists, false);
}
