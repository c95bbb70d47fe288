/* Keeps opcache from assuming that a global name is ours in the next request too.
 *
 * The optimizer and the JIT take a name that leads to an internal class to do so for ever, and in
 * the next request the class may be the application's. So the names are hidden while opcache
 * compiles and optimizes a file. The JIT compiles later, when they are back, so it skips a file
 * that uses one of them. */
#ifndef CHASH_CLASSES_NAMES_OPCACHE_H
#define CHASH_CLASSES_NAMES_OPCACHE_H

#include "classes/common/common.h"

/* Before a file is compiled, and after it has been optimized. */
void chash_opcache_hide_names(zend_ast *ast);
void chash_opcache_show_names(void);

void chash_opcache_deactivate(void);

#endif
