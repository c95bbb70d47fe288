/* What every class needs: PHP's headers, the per-request state, and names as PHP strings. */
#ifndef CHASH_CLASSES_COMMON_COMMON_H
#define CHASH_CLASSES_COMMON_COMMON_H

#ifdef HAVE_CONFIG_H
#include "config.h"
#endif

#include "php.h"
#include "php_ini.h"
#include "php_syslog.h"

#include "classes/common/memory.h"
#include "classes/common/kept_name.h"
#include "core/fleet/fleet.h"
#include "core/fleet/lookup.h"

#if PHP_VERSION_ID < 80100 || SIZEOF_ZEND_LONG < 8
#error "chash needs a 64-bit build of PHP 8.1 or later"
#endif

/* What lasts for one request. It is zeroed when a request has ended, and not when one starts:
 * session.auto_start unserializes objects before our RINIT, and destructors run after RSHUTDOWN. */
typedef struct chash_request {
	/* Sets of global names; see classes/names/aliases.h. */
	uint32_t names_defined; /* by autoloading, and so not for every request */
	uint32_t names_only_tested; /* those that a bare class_exists() has defined */
	uint32_t names_loading; /* the application's autoloaders are being asked for these */
	uint32_t names_guarded; /* a guard is asking for these */
	uint32_t names_hidden; /* while opcache compiles a file */
	bool is_jit_paused;
	bool is_flexihash_checked;
	uint8_t flexihash_of_composer; /* a chash_flexihash_version */
} chash_request;

/* clang-format off */
ZEND_BEGIN_MODULE_GLOBALS(chash)
	chash_request request;
	zend_long sort_after;
	zend_long cache_size;
	zend_long most_cache_size; /* that a script may set */
	struct chash_store *store; /* see classes/kept_rings/store.h; or NULL */
	uint8_t flexihash_setting; /* a chash_flexihash_version */
	uint32_t settings_refused;
	uint32_t settings_reported;
	HashTable checked_projects; /* see classes/flexihash/composer.c */
ZEND_END_MODULE_GLOBALS(chash)
/* clang-format on */

ZEND_EXTERN_MODULE_GLOBALS(chash)
#define CHASH_G(field) ZEND_MODULE_GLOBALS_ACCESSOR(chash, field)
#define CHASH_REQUEST(field) CHASH_G(request).field

#if defined(ZTS) && defined(COMPILE_DL_CHASH)
ZEND_TSRMLS_CACHE_EXTERN()
#endif

/* The struct that has `object` as its member `std`. */
#define CHASH_CONTAINER(type, object) ((type *) ((char *) (object) -offsetof(type, std)))

static zend_always_inline chash_bytes chash_bytes_of(const zend_string *string)
{
	return (chash_bytes){ZSTR_VAL(string), ZSTR_LEN(string)};
}

/* Every name in a ring is the bytes of a zend_string, or of a chash_kept_name. */
static zend_always_inline zend_string *chash_string_of_name(const char *name)
{
	return (zend_string *) (name - offsetof(zend_string, val));
}

/* The caller does not own the result. It may allocate. */
static zend_always_inline zend_string *chash_server_name(const chash_server *server)
{
	return chash_name_for_php(chash_string_of_name(server->name.data));
}

/* Makes an empty fleet, with the request's value of chash.sort_after. */
static inline void chash_fleet_start(chash_fleet *fleet, const chash_layout *layout)
{
	chash_fleet_init(fleet, layout);
	fleet->layout.ring.sort_after = CHASH_G(sort_after);
}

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

/* Room for the digits of an integer key. */
typedef struct chash_digits {
	char buffer[MAX_LENGTH_OF_LONG + 1];
} chash_digits;

static zend_always_inline chash_bytes chash_bytes_of_long(zend_long number, chash_digits *digits)
{
	char *end = digits->buffer + sizeof(digits->buffer) - 1;
	const char *start = zend_print_long_to_buf(end, number);
	return (chash_bytes){start, (size_t) (end - start)};
}

/* Reads an int, a float or a wholly numeric string, without a warning. */
static zend_always_inline bool chash_number_of(zval *value, double *number)
{
	if (Z_TYPE_P(value) == IS_LONG) {
		*number = (double) Z_LVAL_P(value);
		return true;
	}
	bool numeric = Z_TYPE_P(value) == IS_DOUBLE
		|| (Z_TYPE_P(value) == IS_STRING
			&& is_numeric_string(Z_STRVAL_P(value), Z_STRLEN_P(value), NULL, NULL, false));
	*number = numeric ? zval_get_double(value) : 0;
	return numeric;
}

/* What $array[$name] writes to: added as null if absent, and under an int if the name is one. */
static inline zval *chash_element_for(HashTable *array, zend_string *name)
{
	zend_ulong index;
	chash_array_to_grow(array);
	return ZEND_HANDLE_NUMERIC(name, index) ? zend_hash_index_lookup(array, index)
											: zend_hash_lookup(array, name);
}

static inline void chash_numbers_to_array(const chash_numbers *list, zval *array)
{
	chash_array_init(array, list->count, true);
	for (uint32_t i = 0; i < list->count; i++) {
		add_next_index_long(array, list->items[i]);
	}
}

/* msgpack 2 stores a repeated object as a pointer into the data of the __unserialize() call that
 * first had it, and frees that data when the call returns. So an object holds on to its data. */
static inline void chash_hold_for_msgpack(zval *holder, zval *data)
{
	if (Z_ISUNDEF_P(holder) && zend_hash_str_exists(&module_registry, ZEND_STRL("msgpack"))) {
		ZVAL_COPY(holder, data);
	}
}

/* The value under a key, past any reference, if it has this type; else NULL. */
static inline zval *chash_field(const HashTable *fields, const char *key, uint8_t type)
{
	zval *value = zend_hash_str_find(fields, key, strlen(key));
	if (value) {
		ZVAL_DEREF(value);
	}
	return value && Z_TYPE_P(value) == type ? value : NULL;
}

#endif
