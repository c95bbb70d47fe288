/* Declares the INI settings, and refuses the changes that could have no effect. */
#include "classes/module/ini.h"
#include "classes/common/settings.h"
#include "classes/flexihash/version.h"
#include "classes/kept_rings/store.h"

/* The settings that start-up acts on, once for all the pools of a php-fpm. */
static const char *const fixed_settings[] = {
	"chash.global_names", "chash.flexihash", "chash.kernels"};

enum {
	GLOBAL_NAMES,
	FLEXIHASH,
	KERNELS,
	FIXED_SETTINGS
};

static char values_at_startup[FIXED_SETTINGS][16];

static bool is_always(const char *value)
{
	return strcasecmp(value, "always") == 0;
}

static bool can_take_effect(int setting, const char *value)
{
	const char *first = values_at_startup[setting];
	if (chash_value_is_off(first) || chash_value_is_off(value)) {
		/* The autoloader reads this one at every call, so it can be turned off. */
		bool is_fallback =
			setting == GLOBAL_NAMES && !chash_value_is_off(first) && !is_always(first);
		return is_fallback || chash_value_is_off(first) == chash_value_is_off(value);
	}
	return setting == KERNELS ? strcasecmp(first, value) == 0
							  : is_always(first) == is_always(value);
}

static ZEND_INI_MH(update_fixed)
{
	int setting = (int) (intptr_t) mh_arg1;
	if (stage == ZEND_INI_STAGE_STARTUP || stage == ZEND_INI_STAGE_DEACTIVATE
		|| can_take_effect(setting, new_value ? ZSTR_VAL(new_value) : "")) {
		return SUCCESS;
	}
	CHASH_G(settings_refused) |= 1u << setting;
	return FAILURE;
}

void chash_ini_report_refusals(void)
{
	uint32_t news = CHASH_G(settings_refused) & ~CHASH_G(settings_reported);
	for (int setting = 0; setting < FIXED_SETTINGS; setting++) {
		if (news & 1u << setting) {
			chash_log("%s cannot be changed to that value for a pool or a virtual host, and stays "
					  "\"%s\"; set it in php.ini",
				fixed_settings[setting],
				*values_at_startup[setting] ? values_at_startup[setting] : "off");
		}
	}
	CHASH_G(settings_reported) |= news;
}

/* Shows what start-up has made of the value, which PHP's own rule for booleans does not. */
static ZEND_INI_DISP(display_switch)
{
	PUTS(chash_value_is_off(ini_entry->value ? ZSTR_VAL(ini_entry->value) : "") ? "Off" : "On");
}

static ZEND_INI_MH(update_flexihash_version)
{
	const char *text = new_value ? ZSTR_VAL(new_value) : "";
	chash_flexihash_version version = chash_flexihash_version_parse(text);
	if (version == CHASH_FLEXIHASH_UNKNOWN
		&& !chash_is_one_of(text, (const char *const[]){"", "auto", NULL})) {
		zend_error(stage == ZEND_INI_STAGE_STARTUP ? E_CORE_WARNING : E_WARNING,
			"chash.flexihash_version must be auto or a version such as 4 or 2.0.0, \"%s\" given",
			text);
		return FAILURE;
	}
	CHASH_G(flexihash_setting) = version;
	return SUCCESS;
}

/* Kept rings are outside memory_limit, so a script may not raise what the administrator has set. */
static ZEND_INI_MH(update_cache_size)
{
#if PHP_VERSION_ID >= 80200
	zend_long size = zend_ini_parse_quantity_warn(new_value, entry->name);
#else
	zend_long size = zend_atol(ZSTR_VAL(new_value), ZSTR_LEN(new_value));
#endif
	bool is_script = stage == ZEND_INI_STAGE_RUNTIME || stage == ZEND_INI_STAGE_HTACCESS;
	zend_long most = is_script ? CHASH_G(most_cache_size) : ZEND_LONG_MAX;

	if (size < 0 || size > most) {
		zend_error(stage == ZEND_INI_STAGE_STARTUP ? E_CORE_WARNING : E_WARNING,
			size < 0 ? "chash.cache_size must not be negative"
					 : "chash.cache_size can only be raised in php.ini or in a pool's settings");
		return FAILURE;
	}
	CHASH_G(cache_size) = size;
	CHASH_G(most_cache_size) = is_script ? most : size;
	chash_store_trim();
	return SUCCESS;
}

/* clang-format off */
PHP_INI_BEGIN()
	PHP_INI_ENTRY("chash.cache_size", "8M", PHP_INI_ALL, update_cache_size)
	PHP_INI_ENTRY1("chash.global_names", "fallback", PHP_INI_SYSTEM, update_fixed,
		(void *) GLOBAL_NAMES)
	PHP_INI_ENTRY1_EX("chash.flexihash", "1", PHP_INI_SYSTEM, update_fixed, (void *) FLEXIHASH,
		display_switch)
	PHP_INI_ENTRY("chash.flexihash_version", "auto", PHP_INI_ALL, update_flexihash_version)
	PHP_INI_ENTRY1("chash.kernels", "auto", PHP_INI_SYSTEM, update_fixed, (void *) KERNELS)
	STD_PHP_INI_ENTRY("chash.sort_after", "-1", PHP_INI_ALL, OnUpdateLong, sort_after,
		zend_chash_globals, chash_globals)
PHP_INI_END()
/* clang-format on */

void chash_ini_register(int type, int module_number)
{
	REGISTER_INI_ENTRIES();
	for (int setting = 0; setting < FIXED_SETTINGS; setting++) {
		strlcpy(values_at_startup[setting], chash_setting(fixed_settings[setting]),
			sizeof(values_at_startup[setting]));
	}
}
