/* Carries a global name from opcache's preload script to every request. Preloaded code that uses
 * a name never autoloads it again, so each request must define it from its start. */
#ifndef CHASH_CLASSES_NAMES_PRELOAD_H
#define CHASH_CLASSES_NAMES_PRELOAD_H

#include "classes/common/common.h"

static inline bool chash_is_preloading(void)
{
	return CG(compiler_options) & ZEND_COMPILE_PRELOAD;
}

static inline bool chash_has_preloaded(void)
{
	return *chash_setting("opcache.preload");
}

void chash_preload_startup(int module_number);

/* For an alias that the preload script has just been given. The name must be static. */
void chash_preload_note(const char *name);

bool chash_preload_has_noted(const char *name);

#endif
