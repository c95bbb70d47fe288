/* Installs the hook into PHP's compiler, and runs its steps. */
#include "classes/module/compilation.h"
#include "classes/flexihash/library_files.h"
#include "classes/module/pool.h"
#include "classes/names/opcache.h"

#include "Optimizer/zend_optimizer.h"

static chash_compilation_steps wanted;
static zend_ast_process_t next_process;
static int pass_number;

static void before_compiling(zend_ast *ast)
{
	if (wanted.binds_late) {
		chash_pool_bind_when_loaded();
	}
	if (wanted.renames_library) {
		chash_library_files_rename(ast, wanted.renames_version1);
	}
	if (wanted.hides_names) {
		chash_opcache_hide_names(ast);
	}
	if (next_process) {
		next_process(ast);
	}
}

static void after_optimizing(zend_script *script, void *context)
{
	chash_opcache_show_names();
}

void chash_compilation_startup(chash_compilation_steps steps)
{
	wanted = steps;
	pass_number = steps.hides_names ? zend_optimizer_register_pass(after_optimizing) : 0;
	if (steps.binds_late || steps.renames_library || steps.hides_names) {
		next_process = zend_ast_process;
		zend_ast_process = before_compiling;
	}
}

void chash_compilation_shutdown(void)
{
	if (zend_ast_process == before_compiling) {
		zend_ast_process = next_process;
	}
	if (pass_number > 0) {
		zend_optimizer_unregister_pass(pass_number);
	}
}
