/* The module: its INI settings, start-up and phpinfo(). */
#include "classes/startup.h"
#include "hash/kernels.h"
#include "hash/xxh3.h"
#include "php_chash.h"

#include "ext/standard/info.h"
#include "php_ini.h"

ZEND_DECLARE_MODULE_GLOBALS(chash)

/* clang-format off */
PHP_INI_BEGIN()
	PHP_INI_ENTRY("chash.global_names", "fallback", PHP_INI_SYSTEM, NULL)
	PHP_INI_ENTRY_EX("chash.flexihash", "1", PHP_INI_SYSTEM, NULL, zend_ini_boolean_displayer_cb)
	PHP_INI_ENTRY("chash.kernels", "auto", PHP_INI_SYSTEM, NULL)
	STD_PHP_INI_ENTRY("chash.sort_after", "-1", PHP_INI_ALL, OnUpdateLong, sort_after,
		zend_chash_globals, chash_globals)
PHP_INI_END()
/* clang-format on */

static bool is_one_of(const char *value, const char *const *words)
{
	while (*words && strcasecmp(value, *words) != 0) {
		words++;
	}
	return *words != NULL;
}

/* PHP's INI parser turns an unquoted `off` into an empty string. */
static bool is_off(const char *value)
{
	return is_one_of(value, (const char *const[]){"", "0", "off", "no", "false", NULL});
}

static void choose_kernels(const char *name)
{
	if (!chash_kernels_choose(is_off(name) ? "scalar" : name)) {
		chash_kernels_choose("auto");
		zend_error(E_CORE_WARNING, "chash.kernels: \"%s\" is not available here; using \"%s\"",
			name, chash_kernels->name);
	}
}

static void register_global_names(const char *mode, bool with_flexihash, int module_number)
{
	if (is_off(mode)) {
		return;
	}
	if (!is_one_of(mode, (const char *const[]){"fallback", "always", NULL})) {
		zend_error(E_CORE_WARNING,
			"chash.global_names must be fallback, always or off, \"%s\" given; using fallback",
			mode);
	}
	if (with_flexihash) {
		chash_flexihash_version1_register();
	}
	chash_global_names_register(strcasecmp(mode, "always") == 0, module_number);
}

static PHP_MINIT_FUNCTION(chash)
{
	if (!chash_host_startup()) {
		zend_error(E_CORE_WARNING, "chash was built without xxhash.h, and PHP has no XXH3 for it");
		return FAILURE;
	}
	REGISTER_INI_ENTRIES();
	chash_hash_startup();
	choose_kernels(INI_STR("chash.kernels"));

	chash_exception_register();
	chash_enums_register();
	chash_hasher_register();
	chash_layout_register();
	chash_migration_register();
	chash_consistent_hash_register();

	bool with_flexihash = !is_off(INI_STR("chash.flexihash"));
	if (with_flexihash) {
		chash_flexihash_hashers_register();
		chash_flexihash_register();
	}
	register_global_names(INI_STR("chash.global_names"), with_flexihash, module_number);
	return SUCCESS;
}

static PHP_MSHUTDOWN_FUNCTION(chash)
{
	chash_global_names_unregister();
	UNREGISTER_INI_ENTRIES();
	return SUCCESS;
}

static PHP_RINIT_FUNCTION(chash)
{
	chash_global_names_activate();
	return SUCCESS;
}

static PHP_GINIT_FUNCTION(chash)
{
#if defined(ZTS) && defined(COMPILE_DL_CHASH)
	ZEND_TSRMLS_CACHE_UPDATE();
#endif
	*chash_globals = (zend_chash_globals){.sort_after = -1};
}

static PHP_MINFO_FUNCTION(chash)
{
	php_info_print_table_start();
	php_info_print_table_row(2, "chash support", "enabled");
	php_info_print_table_row(2, "Version", PHP_CHASH_VERSION);
	php_info_print_table_row(2, "Kernels", chash_kernels->name);
	php_info_print_table_row(2, "XXH3", chash_xxh3_source);
	php_info_print_table_end();
	DISPLAY_INI_ENTRIES();
}

/* clang-format off */
static const zend_module_dep dependencies[] = {
	ZEND_MOD_REQUIRED("hash")
	ZEND_MOD_REQUIRED("spl")
	ZEND_MOD_END
};

zend_module_entry chash_module_entry = {
	STANDARD_MODULE_HEADER_EX,
	NULL,
	dependencies,
	"chash",
	NULL,
	PHP_MINIT(chash),
	PHP_MSHUTDOWN(chash),
	PHP_RINIT(chash),
	NULL,
	PHP_MINFO(chash),
	PHP_CHASH_VERSION,
	PHP_MODULE_GLOBALS(chash),
	PHP_GINIT(chash),
	NULL,
	NULL,
	STANDARD_MODULE_PROPERTIES_EX
};

#ifdef COMPILE_DL_CHASH
#ifdef ZTS
ZEND_TSRMLS_CACHE_DEFINE()
#endif
ZEND_GET_MODULE(chash)
#endif
