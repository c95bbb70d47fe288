/* Hides the global names from opcache's compiler, its optimizer and its JIT. */
#include "classes/names/opcache.h"
#include "classes/common/ast.h"
#include "classes/names/aliases.h"
#include "classes/names/preload.h"

/* What a file does with the global names. */
typedef struct usage {
	uint32_t named;
	uint32_t declared;
	uint32_t called_statically;
	uint32_t shadowed; /* where the search is, these mean other classes unless they are qualified */
	/* In `use CHash\{ConsistentHash, Layout}`, a name is only the end of one. */
	uint32_t left_in_group;
	const zend_ast *part_of_import;
} usage;

static uint32_t bit_of(const char *name, size_t length)
{
	int index = chash_global_name_find((chash_bytes){name, length});
	return index < 0 ? 0 : CHASH_NAME_BIT(index);
}

/* The tree does not tell a qualified name from a string or a variable's name, but its capital does.
 */
static uint32_t global_name_in(const usage *used, zend_ast *node)
{
	if (node->kind != ZEND_AST_ZVAL || Z_TYPE_P(zend_ast_get_zval(node)) != IS_STRING) {
		return 0;
	}
	const zend_string *text = zend_ast_get_str(node);
	uint32_t bit = bit_of(ZSTR_VAL(text), ZSTR_LEN(text));
	if (node->attr == ZEND_NAME_NOT_FQ) {
		return bit & ~used->shadowed;
	}
	return ZSTR_VAL(text)[0] < 'a' ? bit : 0;
}

static void note_import(usage *used, zend_ast *element, bool in_group)
{
	const zend_string *name = zend_ast_get_str(element->child[element->child[1] != NULL]);
	const char *backslash = zend_memrchr(ZSTR_VAL(name), '\\', ZSTR_LEN(name));
	const char *last = backslash ? backslash + 1 : ZSTR_VAL(name);
	uint32_t bit = bit_of(last, strlen(last));
	bool is_other_class = in_group || backslash || element->child[1];

	used->shadowed = is_other_class ? used->shadowed | bit : used->shadowed & ~bit;
}

static void note_usage(zend_ast *node, void *context)
{
	usage *used = context;
	used->named |= node == used->part_of_import ? 0 : global_name_in(used, node);

	if (node->kind == ZEND_AST_NAMESPACE) {
		used->shadowed = node->child[0] ? UINT32_MAX : 0;
	} else if (node->kind == ZEND_AST_GROUP_USE) {
		used->left_in_group = zend_ast_get_list(node->child[1])->children;
	} else if (node->kind == ZEND_AST_USE_ELEM) {
		used->part_of_import = used->left_in_group > 0 ? node->child[0] : NULL;
		note_import(used, node, used->left_in_group > 0);
		used->left_in_group -= used->left_in_group > 0;
	} else if (node->kind == ZEND_AST_STATIC_CALL) {
		used->called_statically |= global_name_in(used, node->child[0]);
	} else if (node->kind == ZEND_AST_CLASS && ((zend_ast_decl *) node)->name) {
		const zend_string *name = ((zend_ast_decl *) node)->name;
		used->declared |= bit_of(ZSTR_VAL(name), ZSTR_LEN(name)) & ~used->shadowed;
	}
}

/* NULL unless the JIT may be on. */
static zend_ini_entry *jit_setting(void)
{
	zend_ini_entry *entry = zend_hash_str_find_ptr(EG(ini_directives), ZEND_STRL("opcache.jit"));
	bool is_off = !entry || !entry->value || zend_string_equals_literal_ci(entry->value, "disable")
		|| ZEND_STRTOL(chash_setting("opcache.jit_buffer_size"), NULL, 0) == 0;
	return is_off ? NULL : entry;
}

/* The switch decides only whether the file that is being cached is prepared for the JIT; the code
 * of other files is compiled and runs as before. The setting's value stays as it is. */
static void pause_jit(bool pauses)
{
	zend_ini_entry *entry = pauses != CHASH_REQUEST(is_jit_paused) ? jit_setting() : NULL;
	if (entry) {
		entry->on_modify(entry, pauses ? ZSTR_CHAR('0') : entry->value, entry->mh_arg1,
			entry->mh_arg2, entry->mh_arg3, ZEND_INI_STAGE_ACTIVATE);
		CHASH_REQUEST(is_jit_paused) = pauses;
	}
}

/* PHP 8.1 compiles `Name::method()` for whichever class has the name at the time, even one from
 * another file. So there the application's class is hidden too. */
void chash_opcache_hide_names(zend_ast *ast)
{
	bool is_for_cache = CG(compiler_options) & ZEND_COMPILE_DELAYED_BINDING;
	if (!is_for_cache || chash_is_preloading()) {
		return;
	}
	bool binds_static_calls = PHP_VERSION_ID < 80200;
	usage used = {0};

	if (binds_static_calls || jit_setting()) {
		chash_ast_visit(ast, note_usage, &used);
	}
	CHASH_REQUEST(names_hidden) |= chash_global_names_hide(
		CHASH_REQUEST(names_defined) | (binds_static_calls ? used.called_statically : 0));
	/* A file that declares the class itself never meets ours. */
	pause_jit(used.named & ~used.declared);
}

void chash_opcache_show_names(void)
{
	chash_global_names_show(CHASH_REQUEST(names_hidden));
	CHASH_REQUEST(names_hidden) = 0;
}

void chash_opcache_deactivate(void)
{
	pause_jit(false);
}
