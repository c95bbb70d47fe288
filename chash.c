/* The module: its INI settings, start-up and phpinfo(). */
#include "classes/flexihash/version.h"
#include "classes/common/startup.h"
#include "hash/kernels.h"
#include "hash/startup.h"
#include "hash/xxh3.h"
#include "php_chash.h"

#include "ext/standard/info.h"
#include "zend_system_id.h"

ZEND_DECLARE_MODULE_GLOBALS(chash)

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

/* Shows what start-up has made of the value, which PHP's own rule for booleans does not. */
static ZEND_INI_DISP(display_switch)
{
	PUTS(is_off(ini_entry->value ? ZSTR_VAL(ini_entry->value) : "") ? "Off" : "On");
}

static ZEND_INI_MH(update_flexihash_version)
{
	const char *text = new_value ? ZSTR_VAL(new_value) : "";
	chash_flexihash_version version = chash_flexihash_version_parse(text);
	if (version == CHASH_FLEXIHASH_UNKNOWN
		&& !is_one_of(text, (const char *const[]){"", "auto", NULL})) {
		zend_error(stage == ZEND_INI_STAGE_STARTUP ? E_CORE_WARNING : E_WARNING,
			"chash.flexihash_version must be auto or a version such as 4 or 2.0.0, \"%s\" given",
			text);
		return FAILURE;
	}
	CHASH_G(flexihash_setting) = version;
	return SUCCESS;
}

/* clang-format off */
PHP_INI_BEGIN()
	PHP_INI_ENTRY("chash.global_names", "fallback", PHP_INI_SYSTEM, NULL)
	PHP_INI_ENTRY_EX("chash.flexihash", "1", PHP_INI_SYSTEM, NULL, display_switch)
	PHP_INI_ENTRY("chash.flexihash_version", "auto", PHP_INI_ALL, update_flexihash_version)
	PHP_INI_ENTRY("chash.kernels", "auto", PHP_INI_SYSTEM, NULL)
	STD_PHP_INI_ENTRY("chash.sort_after", "-1", PHP_INI_ALL, OnUpdateLong, sort_after,
		zend_chash_globals, chash_globals)
PHP_INI_END()
/* clang-format on */

static void choose_kernels(const char *name)
{
	char lower[16];
	zend_str_tolower_copy(lower, name, MIN(strlen(name), sizeof(lower) - 1));
	if (!chash_kernels_choose(is_off(name) ? "scalar" : lower)) {
		chash_kernels_choose("auto");
		zend_error(E_CORE_WARNING, "chash.kernels: \"%s\" is not available here; using \"%s\"",
			name, chash_kernels->name);
	}
}

/* Under dl(), a script may have classes of our names already, and registering would replace them.
 */
static bool any_is_declared(const char *const *names)
{
	while (*names && !chash_class_find(*names)) {
		names++;
	}
	return *names != NULL;
}

static bool register_flexihash(void)
{
	if (is_off(chash_setting("chash.flexihash"))
		|| any_is_declared((const char *const[]){"Flexihash\\Flexihash", "Flexihash\\Exception",
			"Flexihash\\Hasher\\HasherInterface", NULL})) {
		return false;
	}
	chash_flexihash_exception_register();
	chash_flexihash_hashers_register();
	chash_flexihash_register();
	return true;
}

static void register_other_names(int module_number)
{
	const char *mode = chash_setting("chash.global_names");
	bool always = strcasecmp(mode, "always") == 0;
	bool with_flexihash = register_flexihash();

	if (!is_off(mode)) {
		if (!always && strcasecmp(mode, "fallback") != 0) {
			zend_error(E_CORE_WARNING,
				"chash.global_names must be fallback, always or off, \"%s\" given; using fallback",
				mode);
		}
		if (with_flexihash
			&& !any_is_declared((const char *const[]){
				"Flexihash", "Flexihash_Crc32Hasher", "Flexihash_Md5Hasher", NULL})) {
			chash_flexihash_version1_register();
		}
		chash_global_names_register(always, module_number);
	}
	if (with_flexihash) {
		chash_library_files_register(always);
	}
	/* Opcache's file cache may be shared with a PHP that gives these names to other classes. */
	zend_add_system_entropy(
		"chash", "names", (const bool[]){with_flexihash, always}, 2 * sizeof(bool));
}

static PHP_MINIT_FUNCTION(chash)
{
	if (!chash_host_startup()) {
		zend_error(E_CORE_WARNING, "chash was built without xxhash.h, and PHP has no XXH3 for it");
		return FAILURE;
	}
	REGISTER_INI_ENTRIES();
	chash_hash_startup();
	choose_kernels(chash_setting("chash.kernels"));

	chash_exception_register();
	chash_enums_register();
	chash_hasher_register();
	chash_layout_register();
	chash_migration_register();
	chash_consistent_hash_register();
	register_other_names(module_number);
	return SUCCESS;
}

static PHP_MSHUTDOWN_FUNCTION(chash)
{
	chash_library_files_unregister();
	chash_global_names_unregister();
	UNREGISTER_INI_ENTRIES();
	return SUCCESS;
}

static PHP_RINIT_FUNCTION(chash)
{
#if defined(ZTS) && defined(COMPILE_DL_CHASH)
	ZEND_TSRMLS_CACHE_UPDATE();
#endif
	CHASH_G(flexihash_of_composer) = CHASH_FLEXIHASH_NOT_ASKED;
	chash_global_names_activate();
	return SUCCESS;
}

static PHP_GINIT_FUNCTION(chash)
{
#if defined(ZTS) && defined(COMPILE_DL_CHASH)
	ZEND_TSRMLS_CACHE_UPDATE();
#endif
	*chash_globals =
		(zend_chash_globals){.sort_after = -1, .flexihash_setting = CHASH_FLEXIHASH_UNKNOWN};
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
	ZEND_MOD_REQUIRED("json")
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
