/* The module's entry, for PHP's build system. */
#ifndef PHP_CHASH_H
#define PHP_CHASH_H

#define PHP_CHASH_VERSION "1.1.0"

extern zend_module_entry chash_module_entry;
#define phpext_chash_ptr &chash_module_entry

#if defined(ZTS) && defined(COMPILE_DL_CHASH)
ZEND_TSRMLS_CACHE_EXTERN()
#endif

#endif
