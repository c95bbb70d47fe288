/* Adds the global names to PHP's class table, and takes them back. */
#include "classes/names/aliases.h"
#include "classes/consistent_hash/object.h"
#include "classes/flexihash/exception.h"
#include "classes/flexihash/flexihash.h"
#include "classes/flexihash/hashers.h"
#include "classes/flexihash/version1.h"

/* Where a class is registered while its own name is free. */
#define SPARE_NAMESPACE CHASH_LITERAL("CHash\\Version1\\")

/* PHP lists no class whose key starts with a NUL, and no script can ask for one. */
#define WITHDRAWN CHASH_LITERAL("\0chash: ")
#define HIDDEN CHASH_LITERAL("\0hidden by chash: ")

#define NAME(text) \
	{ \
		text, sizeof(text) - 1 \
	}
#define FLEXIHASH_FAMILY 0x7c

const chash_global_name chash_global_names[] = {
	{NAME("ConsistentHash"), &chash_consistent_hash_ce, CHASH_NAME_BIT(0)},
	{NAME("ConsistentHashing"), &chash_consistent_hash_ce, CHASH_NAME_BIT(1)},
	{NAME("Flexihash"), &chash_version1_ce, FLEXIHASH_FAMILY},
	{NAME("Flexihash_Hasher"), &chash_flexihash_hasher_ce, FLEXIHASH_FAMILY},
	{NAME("Flexihash_Crc32Hasher"), &chash_version1_crc32_ce, FLEXIHASH_FAMILY},
	{NAME("Flexihash_Md5Hasher"), &chash_version1_md5_ce, FLEXIHASH_FAMILY},
	{NAME("Flexihash_Exception"), &chash_flexihash_exception_ce, FLEXIHASH_FAMILY},
};

int chash_global_name_find(chash_bytes name)
{
	size_t start = name.length > 0 && name.data[0] == '\\';
	for (int index = 0; index < CHASH_GLOBAL_NAME_COUNT; index++) {
		chash_bytes own = chash_global_names[index].name;
		if (name.length - start == own.length && *chash_global_names[index].ce
			&& zend_binary_strcasecmp(name.data + start, own.length, own.data, own.length) == 0) {
			return index;
		}
	}
	return -1;
}

static zend_string *make_key(chash_bytes prefix, int index, bool persistent)
{
	chash_bytes name = chash_global_names[index].name;
	zend_string *key = zend_string_alloc(prefix.length + name.length, persistent);
	zend_str_tolower_copy(ZSTR_VAL(key), prefix.data, prefix.length);
	zend_str_tolower_copy(ZSTR_VAL(key) + prefix.length, name.data, name.length);
	return persistent ? zend_new_interned_string(key) : key;
}

/* Changes the prefix of a name's key, and returns the entry, or NULL if there is none. Entries are
 * renamed and never deleted, since opcache finds a file's classes by their place in the table. */
static zval *rename_entry(int index, chash_bytes from, chash_bytes to, bool persistent)
{
	zend_string *old_key = make_key(from, index, false);
	zend_string *new_key = make_key(to, index, persistent);
	zval *entry = zend_hash_find(CG(class_table), old_key);

	entry = entry ? zend_hash_set_bucket_key(CG(class_table), (Bucket *) entry, new_key) : NULL;
	zend_string_release(old_key);
	zend_string_release(new_key);
	return entry;
}

static bool is_ours(int index)
{
	const chash_global_name *each = &chash_global_names[index];
	return *each->ce && chash_class_find(each->name.data) == *each->ce;
}

void chash_aliases_define_always(void)
{
	for (int index = 0; index < CHASH_GLOBAL_NAME_COUNT; index++) {
		const chash_global_name *each = &chash_global_names[index];
		if (*each->ce && !chash_class_find(each->name.data)) {
			zend_register_class_alias_ex(each->name.data, each->name.length, *each->ce, true);
		}
	}
}

void chash_aliases_free_own_names(void)
{
	for (int index = 0; index < CHASH_GLOBAL_NAME_COUNT; index++) {
		zval *entry =
			is_ours(index) ? rename_entry(index, CHASH_LITERAL(""), SPARE_NAMESPACE, true) : NULL;
		if (entry) {
			/* Lists of classes then give the entry's key, and not the class's name. */
			Z_TYPE_INFO_P(entry) = IS_ALIAS_PTR;
		}
	}
}

/* disable_classes frees what the methods of a class, and so those of its subclasses, point to. */
static bool is_disabled(const zend_class_entry *ce)
{
	while (ce && zend_hash_num_elements(&ce->function_table) > 0) {
		ce = ce->parent;
	}
	return ce != NULL;
}

bool chash_alias_define(int index)
{
	chash_bytes name = chash_global_names[index].name;
	zend_class_entry *ce = *chash_global_names[index].ce;

	if (is_disabled(ce) || zend_hash_str_find_ptr_lc(CG(class_table), name.data, name.length)) {
		return false;
	}
	return rename_entry(index, WITHDRAWN, CHASH_LITERAL(""), false)
		|| zend_register_class_alias_ex(name.data, name.length, ce, false) == SUCCESS;
}

/* Each interned spelling of a class name caches its class in a slot of this table. */
static void clear_lookup_caches(const zend_class_entry *ce)
{
	void **slots = ZEND_MAP_PTR_OFFSET2PTR(1);
	for (size_t i = 0; i < CG(map_ptr_last); i++) {
		if (slots[i] == ce) {
			slots[i] = NULL;
		}
	}
}

static uint32_t take_away(uint32_t names, chash_bytes prefix, bool only_ours)
{
	uint32_t taken = 0;
	for (int index = 0; index < CHASH_GLOBAL_NAME_COUNT; index++) {
		bool is_wanted = (names & CHASH_NAME_BIT(index)) && (!only_ours || is_ours(index));
		const zval *entry =
			is_wanted ? rename_entry(index, CHASH_LITERAL(""), prefix, false) : NULL;
		if (entry) {
			clear_lookup_caches(Z_PTR_P(entry));
			taken |= CHASH_NAME_BIT(index);
		}
	}
	return taken;
}

uint32_t chash_aliases_withdraw(uint32_t names)
{
	return take_away(names, WITHDRAWN, true);
}

uint32_t chash_global_names_hide(uint32_t names)
{
	return take_away(names, HIDDEN, false);
}

void chash_global_names_show(uint32_t names)
{
	for (int index = 0; index < CHASH_GLOBAL_NAME_COUNT; index++) {
		if (names & CHASH_NAME_BIT(index)) {
			rename_entry(index, HIDDEN, CHASH_LITERAL(""), false);
		}
	}
}
