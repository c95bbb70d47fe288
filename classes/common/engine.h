/* PHP's headers, and questions to its engine. */
#ifndef CHASH_CLASSES_COMMON_ENGINE_H
#define CHASH_CLASSES_COMMON_ENGINE_H

#ifdef HAVE_CONFIG_H
#include "config.h"
#endif

#include "php.h"
#include "php_ini.h"
#include "php_syslog.h"

#if PHP_VERSION_ID < 80100 || SIZEOF_ZEND_LONG < 8
#error "chash needs a 64-bit build of PHP 8.1 or later"
#endif

/* The struct that has `object` as its member `std`. */
#define CHASH_CONTAINER(type, object) ((type *) ((char *) (object) -offsetof(type, std)))

/* A class that is declared already; no autoloader is asked. */
static inline zend_class_entry *chash_class_find(const char *name)
{
	zend_class_entry *ce = zend_hash_str_find_ptr_lc(CG(class_table), name, strlen(name));
	return ce && (ce->ce_flags & ZEND_ACC_LINKED) ? ce : NULL;
}

/* The value of an INI setting, or "" if there is none. */
static inline const char *chash_setting(const char *name)
{
	const zend_ini_entry *entry = zend_hash_str_find_ptr(EG(ini_directives), name, strlen(name));
	return entry && entry->value ? ZSTR_VAL(entry->value) : "";
}

/* Writes a line to the error log. No error handler is called, and nothing is displayed. */
#define chash_log(format, ...) \
	do { \
		zend_string *line = zend_strpprintf(0, "PHP Warning:  chash: " format, __VA_ARGS__); \
		php_log_err_with_severity(ZSTR_VAL(line), LOG_WARNING); \
		zend_string_release(line); \
	} while (0)

#endif
