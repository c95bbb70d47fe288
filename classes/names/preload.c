/* Notes the global names that a preload script uses, as empty interfaces, which opcache keeps. */
#include "classes/names/preload.h"

#define NOTE_NAMESPACE "CHash\\Preloaded"

static int alias_resource;

/* Opcache keeps every class that a preload script leaves, and takes each for a user class. So an
 * alias goes when that script's resources are closed, just before opcache looks. */
static void remove_alias(zend_resource *resource)
{
	const char *name = resource->ptr;
	char *key = zend_str_tolower_dup(name, strlen(name));
	zend_hash_str_del(EG(class_table), key, strlen(key));
	efree(key);
}

void chash_preload_startup(int module_number)
{
	alias_resource =
		zend_register_list_destructors_ex(remove_alias, NULL, "chash global name", module_number);
}

void chash_preload_note(const char *name)
{
	zend_string *code = zend_strpprintf(0, "namespace " NOTE_NAMESPACE "; interface %s {}", name);
	char *source = zend_make_compiled_string_description("eval()'d code");

	zend_register_resource((void *) name, alias_resource);
	zend_eval_stringl(ZSTR_VAL(code), ZSTR_LEN(code), NULL, source);
	efree(source);
	zend_string_release(code);
}

bool chash_preload_has_noted(const char *name)
{
	char note[80] = NOTE_NAMESPACE "\\";
	strlcat(note, name, sizeof(note));
	return chash_class_find(note) != NULL;
}
