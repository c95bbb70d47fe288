/* What it takes to be loaded by a php-fpm pool, in each worker, after PHP has started. */
#ifndef CHASH_CLASSES_MODULE_POOL_H
#define CHASH_CLASSES_MODULE_POOL_H

#include <stdbool.h>

/* The last step of start-up. It does nothing, and returns false, unless a pool is loading the
 * extension. */
bool chash_pool_startup(void);

/* Before each file is compiled, in such a pool. */
void chash_pool_bind_when_loaded(void);

#endif
