/* What it takes to be loaded by a php-fpm pool, in each worker, after PHP has started. */
#ifndef CHASH_CLASSES_MODULE_POOL_H
#define CHASH_CLASSES_MODULE_POOL_H

/* The last step of start-up. It does nothing unless a pool is loading the extension. */
void chash_pool_startup(void);
void chash_pool_shutdown(void);

#endif
