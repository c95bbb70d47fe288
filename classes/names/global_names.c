/* The class names without a namespace. Applications have classes of these names, so by default
 * they are the last resort of autoloading, and last for one request. */
#include "classes/consistent_hash/object.h"
#include "classes/flexihash/exception.h"
#include "classes/flexihash/flexihash.h"
#include "classes/flexihash/hashers.h"
#include "classes/flexihash/version1.h"
#include "classes/common/alias.h"
#include "classes/names/preload.h"
#include "classes/common/startup.h"

typedef struct global_name {
	const char *name;
	zend_class_entry **ce;
	/* Type checks and `catch` do not autoload, so the Flexihash names come together. */
	bool in_family;
	const char *forwarders;
} global_name;

#define CONSTRUCTOR "function __construct(...$given) { parent::__construct(...$given); }"
#define FROM_STRING \
	"static function fromString(string $serverList, ?CHash\\Layout $layout = null): static " \
	"{ return parent::fromString($serverList, $layout); }"

static const global_name names[] = {
	{"ConsistentHash", &chash_consistent_hash_ce, false, CONSTRUCTOR FROM_STRING},
	{"ConsistentHashing", &chash_consistent_hash_ce, false, CONSTRUCTOR FROM_STRING},
	{"Flexihash", &chash_version1_ce, true, CONSTRUCTOR},
	{"Flexihash_Hasher", &chash_flexihash_hasher_ce, true, ""},
	{"Flexihash_Crc32Hasher", &chash_version1_crc32_ce, true, ""},
	{"Flexihash_Md5Hasher", &chash_version1_md5_ce, true, ""},
	{"Flexihash_Exception", &chash_flexihash_exception_ce, true, ""},
};

#define NAME_COUNT (sizeof(names) / sizeof(names[0]))

static chash_alias aliases[NAME_COUNT];
static zend_class_entry *(*next_autoload)(zend_string *name, zend_string *lower_name);

static void define(size_t index)
{
	bool is_preloading = chash_is_preloading();
	if (chash_alias_define(&aliases[index], is_preloading)) {
		CHASH_G(names_defined) |= 1u << index;
		if (is_preloading) {
			chash_preload_note(names[index].name);
		}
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
	if (CHASH_G(names_loading) & 1u << index || !aliases[index].ce
		|| chash_class_find(names[index].name)) {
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
		&& (!aliases[index].ce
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
	if (EG(exception)) {
		return NULL;
	}
	return CHASH_G(names_defined) & 1u << index ? aliases[index].ce
												: chash_class_find(names[index].name);
}

void chash_global_names_register(bool always, int module_number)
{
	if (!always) {
		chash_alias_startup();
		chash_preload_startup(module_number);
		next_autoload = zend_autoload;
		zend_autoload = autoload;
	}
	for (size_t i = 0; i < NAME_COUNT; i++) {
		if (*names[i].ce) {
			aliases[i] =
				chash_alias_prepare(names[i].name, *names[i].ce, names[i].forwarders, always);
		}
	}
}

void chash_global_names_activate(void)
{
	CHASH_G(names_defined) = 0;
	CHASH_G(names_loading) = 0;
	memset(CHASH_G(stand_ins), 0, sizeof(CHASH_G(stand_ins)));
	for (size_t i = 0; i < NAME_COUNT && next_autoload && chash_has_preloaded(); i++) {
		if (aliases[i].ce && chash_preload_has_noted(names[i].name)) {
			chash_alias_define(&aliases[i], true);
		}
	}
}

void chash_global_names_unregister(void)
{
	if (zend_autoload == autoload) {
		zend_autoload = next_autoload;
	}
	chash_alias_shutdown();
}
