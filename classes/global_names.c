/* The class names without a namespace. Applications have classes of these names, so by default
 * they are the last resort of autoloading: aliases that last for one request. */
#include "classes/consistent_hash.h"
#include "classes/flexihash/flexihash.h"
#include "classes/startup.h"

typedef struct global_name {
	const char *name;
	zend_class_entry **ce;
	/* Type checks and `catch` do not autoload, so the Flexihash names come together. */
	bool in_family;
} global_name;

static const global_name names[] = {
	{"ConsistentHash", &chash_consistent_hash_ce, false},
	{"ConsistentHashing", &chash_consistent_hash_ce, false},
	{"Flexihash", &chash_version1_ce, true},
	{"Flexihash_Hasher", &chash_flexihash_hasher_ce, true},
	{"Flexihash_Crc32Hasher", &chash_version1_crc32_ce, true},
	{"Flexihash_Md5Hasher", &chash_version1_md5_ce, true},
	{"Flexihash_Exception", &chash_flexihash_exception_ce, true},
};

#define NAME_COUNT (sizeof(names) / sizeof(names[0]))
#define PRELOADED_NAMESPACE "CHash\\Preloaded"

static zend_class_entry *(*next_autoload)(zend_string *name, zend_string *lower_name);
static zend_op_array *(*next_compile_file)(zend_file_handle *file, int type);
static int preload_resource;

static zend_class_entry *find_class(const char *name)
{
	return zend_hash_str_find_ptr_lc(EG(class_table), name, strlen(name));
}

static bool is_preloading(void)
{
	return CG(compiler_options) & ZEND_COMPILE_PRELOAD;
}

/* Opcache keeps every class that a preload script leaves, and takes each for a user class. So the
 * aliases go when that script's resources are closed, just before opcache looks. */
static void end_preloading(zend_resource *resource)
{
	for (size_t i = 0; i < NAME_COUNT; i++) {
		if (CHASH_G(names_defined) & 1u << i) {
			char *key = zend_str_tolower_dup(names[i].name, strlen(names[i].name));
			zend_hash_str_del(EG(class_table), key, strlen(key));
			efree(key);
		}
	}
	CHASH_G(names_defined) = 0;
}

/* Preloaded code that uses a name never autoloads it again. An empty interface, which opcache does
 * keep, tells each request to define the name from its start. */
static void note_preloaded(const global_name *global)
{
	if (CHASH_G(names_defined) == 0) {
		zend_register_resource(NULL, preload_resource);
	}
	zend_string *code =
		zend_strpprintf(0, "namespace " PRELOADED_NAMESPACE "; interface %s {}", global->name);
	char *source = zend_make_compiled_string_description("eval()'d code");
	zend_eval_stringl(ZSTR_VAL(code), ZSTR_LEN(code), NULL, source);
	efree(source);
	zend_string_release(code);
}

static void define(size_t index)
{
	const global_name *global = &names[index];
	if (zend_register_class_alias_ex(global->name, strlen(global->name), *global->ce, false)
		== SUCCESS) {
		if (is_preloading()) {
			note_preloaded(global);
		}
		CHASH_G(names_defined) |= 1u << index;
	}
}

/* Asks the application's autoloaders. */
static zend_class_entry *load(size_t index, zend_string *name, zend_string *lower_name)
{
	CHASH_G(names_loading) |= 1u << index;
	zend_class_entry *ce = next_autoload(name, lower_name);
	CHASH_G(names_loading) &= ~(1u << index);
	return ce;
}

/* A sibling that the application can load, or is in the middle of loading, stays its own. */
static void define_sibling(size_t index)
{
	if (CHASH_G(names_loading) & 1u << index || find_class(names[index].name)) {
		return;
	}
	zend_string *name = zend_string_init(names[index].name, strlen(names[index].name), false);
	zend_string *lower_name = zend_string_tolower(name);
	if (!load(index, name, lower_name) && !EG(exception)) {
		define(index);
	}
	zend_string_release(lower_name);
	zend_string_release(name);
}

static zend_class_entry *autoload(zend_string *name, zend_string *lower_name)
{
	size_t index = 0;
	while (index < NAME_COUNT
		&& (!*names[index].ce
			|| zend_binary_strcasecmp(
				   ZSTR_VAL(name), ZSTR_LEN(name), names[index].name, strlen(names[index].name))
				!= 0)) {
		index++;
	}
	if (index == NAME_COUNT) {
		return next_autoload(name, lower_name);
	}
	if (CHASH_G(names_loading) & 1u << index) {
		return NULL;
	}

	zend_class_entry *ce = load(index, name, lower_name);
	if (ce || EG(exception)) {
		return ce;
	}
	define(index);
	for (size_t i = 0; i < NAME_COUNT && names[index].in_family && !EG(exception); i++) {
		if (names[i].in_family) {
			define_sibling(i);
		}
	}
	return EG(exception) ? NULL : find_class(names[index].name);
}

/* Opcache binds a class to an internal parent when it compiles the file, and a later request would
 * then never ask for the parent's name. While there are aliases, it must bind at load time. */
static zend_op_array *compile_unbound(zend_file_handle *file, int type)
{
	uint32_t options = CG(compiler_options);
	if (CHASH_G(names_defined) && (options & ZEND_COMPILE_DELAYED_BINDING) && !is_preloading()) {
		CG(compiler_options) |= ZEND_COMPILE_IGNORE_INTERNAL_CLASSES;
	}
	zend_op_array *compiled = next_compile_file(file, type);
	CG(compiler_options) = options;
	return compiled;
}

/* Keeps a class that has a global name of its own in the class table, under a key that no script
 * can ask for. */
static void hide(const zend_class_entry *ce)
{
	zend_string *key = zend_string_alloc(ZSTR_LEN(ce->name) + 1, true);
	ZSTR_VAL(key)[0] = '\0';
	zend_str_tolower_copy(ZSTR_VAL(key) + 1, ZSTR_VAL(ce->name), ZSTR_LEN(ce->name));
	key = zend_new_interned_string(key);

	zval *entry = zend_hash_str_find(CG(class_table), ZSTR_VAL(key) + 1, ZSTR_LEN(ce->name));
	zend_hash_set_bucket_key(CG(class_table), (Bucket *) entry, key);
	zend_string_release(key);
}

void chash_global_names_register(bool always, int module_number)
{
	for (size_t i = 0; i < NAME_COUNT; i++) {
		zend_class_entry *ce = *names[i].ce;
		bool is_own_name = ce && strcmp(ZSTR_VAL(ce->name), names[i].name) == 0;
		if (is_own_name && !always) {
			hide(ce);
		} else if (ce && !is_own_name && always) {
			zend_register_class_alias(names[i].name, ce);
		}
	}
	if (!always) {
		preload_resource = zend_register_list_destructors_ex(
			end_preloading, NULL, "chash global names", module_number);
		next_autoload = zend_autoload;
		zend_autoload = autoload;
		next_compile_file = zend_compile_file;
		zend_compile_file = compile_unbound;
	}
}

void chash_global_names_activate(void)
{
	CHASH_G(names_defined) = 0;
	CHASH_G(names_loading) = 0;
	for (size_t i = 0; i < NAME_COUNT && next_autoload; i++) {
		char note[80] = PRELOADED_NAMESPACE "\\";
		strlcat(note, names[i].name, sizeof(note));
		if (*names[i].ce && find_class(note)) {
			define(i);
		}
	}
}

void chash_global_names_unregister(void)
{
	if (zend_autoload == autoload) {
		zend_autoload = next_autoload;
	}
	if (zend_compile_file == compile_unbound) {
		zend_compile_file = next_compile_file;
	}
}
