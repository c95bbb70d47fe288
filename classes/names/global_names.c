/* Defines the global names as the last resort of autoloading, for one request. Applications have
 * classes of these names, and theirs must win. */
#include "classes/common/settings.h"
#include "classes/common/startup.h"
#include "classes/names/aliases.h"
#include "classes/names/class_exists.h"
#include "classes/names/opcache.h"
#include "classes/names/preload.h"

static zend_class_entry *(*next_autoload)(zend_string *name, zend_string *lower_name);

static void define(int index)
{
	if (!chash_alias_define(index)) {
		return;
	}
	if (chash_is_preloading()) {
		chash_preload_note(chash_global_names[index].name.data);
	} else {
		CHASH_REQUEST(names_defined) |= CHASH_NAME_BIT(index);
	}
}

static zend_class_entry *ask_application(int index, zend_string *name, zend_string *lower_name)
{
	CHASH_REQUEST(names_loading) |= CHASH_NAME_BIT(index);
	zend_class_entry *ce = next_autoload(name, lower_name);
	CHASH_REQUEST(names_loading) &= ~CHASH_NAME_BIT(index);
	return ce;
}

/* A sibling that the application can load, or is in the middle of loading, stays its own. */
static void define_sibling(int index)
{
	const chash_global_name *sibling = &chash_global_names[index];
	if ((CHASH_REQUEST(names_loading) & CHASH_NAME_BIT(index)) || !*sibling->ce
		|| chash_class_find(sibling->name.data)) {
		return;
	}
	zend_string *name = zend_string_init(sibling->name.data, sibling->name.length, false);
	zend_string *lower_name = zend_string_tolower(name);
	if (!ask_application(index, name, lower_name) && !EG(exception)) {
		define(index);
	}
	zend_string_release(lower_name);
	zend_string_release(name);
}

static zend_class_entry *autoload(zend_string *name, zend_string *lower_name)
{
	int index = chash_global_name_find(chash_bytes_of(lower_name));
	if (index < 0 || chash_setting_is_off("chash.global_names")) {
		return next_autoload(name, lower_name);
	}
	if (CHASH_REQUEST(names_loading) & CHASH_NAME_BIT(index)) {
		return NULL;
	}
	zend_class_entry *ce = ask_application(index, name, lower_name);
	if (ce || EG(exception) || (CHASH_REQUEST(names_guarded) & CHASH_NAME_BIT(index))) {
		return ce;
	}
	define(index);
	for (int sibling = 0; sibling < CHASH_GLOBAL_NAME_COUNT && !EG(exception); sibling++) {
		if (sibling != index && (chash_global_names[index].family & CHASH_NAME_BIT(sibling))) {
			define_sibling(sibling);
		}
	}
	return EG(exception) ? NULL : chash_class_find(chash_global_names[index].name.data);
}

void chash_global_names_register(bool always, int module_number)
{
	next_autoload = NULL;
	if (always) {
		chash_aliases_define_always();
		return;
	}
	chash_aliases_free_own_names();
	chash_class_exists_register();
	chash_preload_startup(module_number);
	next_autoload = zend_autoload;
	zend_autoload = autoload;
}

void chash_global_names_activate(void)
{
	if (!next_autoload || !chash_has_preloaded()) {
		return;
	}
	for (int index = 0; index < CHASH_GLOBAL_NAME_COUNT; index++) {
		const chash_global_name *each = &chash_global_names[index];
		if (*each->ce && chash_preload_has_noted(each->name.data)) {
			chash_alias_define(index);
		}
	}
}

void chash_global_names_deactivate(void)
{
	chash_opcache_deactivate();
}

void chash_global_names_unregister(void)
{
	if (zend_autoload == autoload) {
		zend_autoload = next_autoload;
	}
	if (next_autoload) {
		chash_class_exists_unregister();
	}
}
