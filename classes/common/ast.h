/* A search through the syntax tree of a file that PHP is compiling. */
#ifndef CHASH_CLASSES_COMMON_AST_H
#define CHASH_CLASSES_COMMON_AST_H

#include "classes/common/common.h"

#include "zend_ast.h"

/* Calls `visit` for a node, which may be NULL, and for all below it, in the order of the source. */
void chash_ast_visit(zend_ast *ast, void (*visit)(zend_ast *node, void *context), void *context);

#endif
