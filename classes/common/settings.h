/* Reads the values of INI settings. */
#ifndef CHASH_CLASSES_COMMON_SETTINGS_H
#define CHASH_CLASSES_COMMON_SETTINGS_H

#include "classes/common/common.h"

static inline bool chash_is_one_of(const char *value, const char *const *words)
{
	while (*words && strcasecmp(value, *words) != 0) {
		words++;
	}
	return *words != NULL;
}

/* PHP's INI parser turns an unquoted `off` into an empty string. */
static inline bool chash_value_is_off(const char *value)
{
	return chash_is_one_of(value, (const char *const[]){"", "0", "off", "no", "false", NULL});
}

static inline bool chash_setting_is_off(const char *name)
{
	return chash_value_is_off(chash_setting(name));
}

#endif
