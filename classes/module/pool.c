/* Makes up for the steps of PHP's start-up that an extension misses when a pool loads it. */
#include "classes/module/pool.h"
#include "classes/common/common.h"
#include "classes/enums/serializers.h"

/* Each worker has our classes at addresses of its own, and other pools lack them. So a cached file
 * must look its parent classes up when it is loaded. Opcache restores the options. */
void chash_pool_bind_when_loaded(void)
{
	if (CG(compiler_options) & ZEND_COMPILE_DELAYED_BINDING) {
		CG(compiler_options) |= ZEND_COMPILE_IGNORE_INTERNAL_CLASSES;
	}
}

bool chash_pool_startup(void)
{
	if (!php_get_module_initialized() || EG(current_module)->type != MODULE_PERSISTENT) {
		return false;
	}
	/* PHP has listed the modules to call at the start and the end of a request already. */
	zend_collect_module_handlers();
	chash_enums_evaluate_in_place();
	return true;
}
