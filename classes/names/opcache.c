/* Hides the global names from opcache's compiler, its optimizer and its JIT. */
#include "classes/names/opcache.h"
#include "classes/common/ast.h"
#include "classes/consistent_hash/object.h"
#include "classes/names/aliases.h"
#include "classes/names/preload.h"

#include "Optimizer/zend_optimizer.h"

static zend_ast_process_t next_process;
static int pass_number;

/* What a file does with the global names. */
typedef struct usage {
	uint32_t declared;
	uint32_t called_statically;
	uint32_t naming_a_ring;
	bool reads_count;
} usage;

static const zend_string *string_in(zend_ast *ast)
{
	return ast->kind == ZEND_AST_ZVAL && Z_TYPE_P(zend_ast_get_zval(ast)) == IS_STRING
		? zend_ast_get_str(ast)
		: NULL;
}

static uint32_t bit_of(const zend_string *name)
{
	int index = name ? chash_global_name_find(name) : -1;
	return index < 0 ? 0 : CHASH_NAME_BIT(index);
}

static void note_usage(zend_ast *node, void *context)
{
	usage *used = context;
	const zend_string *text = string_in(node);
	int index = text ? chash_global_name_find(text) : -1;

	if (index >= 0 && *chash_global_names[index].ce == chash_consistent_hash_ce) {
		used->naming_a_ring |= CHASH_NAME_BIT(index);
	} else if (node->kind == ZEND_AST_STATIC_CALL) {
		used->called_statically |= bit_of(string_in(node->child[0]));
	} else if (node->kind == ZEND_AST_PROP || node->kind == ZEND_AST_NULLSAFE_PROP) {
		const zend_string *property = string_in(node->child[1]);
		used->reads_count |= property && zend_string_equals_literal(property, "count");
	} else if (node->kind == ZEND_AST_CLASS) {
		used->declared |= bit_of(((zend_ast_decl *) node)->name);
	}
}

/* A file that declares the class itself never meets ours. */
static bool could_mislead_jit(usage used)
{
	return (used.called_statically | (used.reads_count ? used.naming_a_ring : 0)) & ~used.declared;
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
static void hide_names(zend_ast *ast)
{
	bool binds_static_calls = PHP_VERSION_ID < 80200;
	usage used = {0};

	if (binds_static_calls || jit_setting()) {
		chash_ast_visit(ast, note_usage, &used);
	}
	CHASH_REQUEST(names_hidden) |= chash_global_names_hide(
		CHASH_REQUEST(names_defined) | (binds_static_calls ? used.called_statically : 0));
	pause_jit(could_mislead_jit(used));
}

static void before_compiling(zend_ast *ast)
{
	bool is_for_cache = CG(compiler_options) & ZEND_COMPILE_DELAYED_BINDING;
	if (is_for_cache && !chash_is_preloading()) {
		hide_names(ast);
	}
	if (next_process) {
		next_process(ast);
	}
}

static void after_optimizing(zend_script *script, void *context)
{
	chash_global_names_show(CHASH_REQUEST(names_hidden));
	CHASH_REQUEST(names_hidden) = 0;
}

static void end_traces_at_constructor(zend_class_entry *ce)
{
	/* An inherited constructor is the parent's, which other classes share. The table has a copy. */
	zend_function *own = zend_hash_str_find_ptr(&ce->function_table, ZEND_STRL("__construct"));
	if (own) {
		own->common.fn_flags |= ZEND_ACC_NEVER_CACHE;
		ce->constructor = own;
	}
}

void chash_opcache_register(void)
{
	for (int index = 0; index < CHASH_GLOBAL_NAME_COUNT; index++) {
		if (*chash_global_names[index].ce) {
			end_traces_at_constructor(*chash_global_names[index].ce);
		}
	}
	pass_number = zend_optimizer_register_pass(after_optimizing);
	next_process = zend_ast_process;
	zend_ast_process = before_compiling;
}

void chash_opcache_deactivate(void)
{
	pause_jit(false);
}

void chash_opcache_unregister(void)
{
	if (zend_ast_process == before_compiling) {
		zend_ast_process = next_process;
	}
	if (pass_number > 0) {
		zend_optimizer_unregister_pass(pass_number);
	}
}
