/* Makes up for the steps of PHP's start-up that an extension misses when a pool loads it. */
#include "classes/module/pool.h"
#include "classes/common/common.h"
#include "classes/enums/enums.h"

static zend_ast_process_t next_process;

/* Each worker has our classes at addresses of its own, and other pools lack them. So a cached file
 * must look its parent classes up when it is loaded. Opcache restores the options. */
static void bind_when_loaded(zend_ast *ast)
{
	if (CG(compiler_options) & ZEND_COMPILE_DELAYED_BINDING) {
		CG(compiler_options) |= ZEND_COMPILE_IGNORE_INTERNAL_CLASSES;
	}
	if (next_process) {
		next_process(ast);
	}
}

void chash_pool_startup(void)
{
	if (!php_get_module_initialized() || EG(current_module)->type != MODULE_PERSISTENT) {
		return;
	}
	/* PHP has listed the modules to call at the start and the end of a request already. */
	zend_collect_module_handlers();
	chash_enums_evaluate_in_place();
	next_process = zend_ast_process;
	zend_ast_process = bind_when_loaded;
}

void chash_pool_shutdown(void)
{
	if (zend_ast_process == bind_when_loaded) {
		zend_ast_process = next_process;
	}
}
