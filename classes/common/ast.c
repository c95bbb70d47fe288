/* Visits a syntax tree. Before PHP 8.4, zend_ast_apply() does not enter functions or classes. */
#include "classes/common/ast.h"

static bool is_declaration(const zend_ast *ast)
{
	switch (ast->kind) {
		case ZEND_AST_FUNC_DECL:
		case ZEND_AST_CLOSURE:
		case ZEND_AST_METHOD:
		case ZEND_AST_CLASS:
		case ZEND_AST_ARROW_FUNC:
#if PHP_VERSION_ID >= 80400
		case ZEND_AST_PROPERTY_HOOK:
#endif
			return true;
		default:
			return false;
	}
}

static uint32_t children_of(zend_ast *ast, zend_ast ***children)
{
	if (zend_ast_is_list(ast)) {
		*children = zend_ast_get_list(ast)->child;
		return zend_ast_get_list(ast)->children;
	}
	if (is_declaration(ast)) {
		zend_ast_decl *declaration = (zend_ast_decl *) ast;
		*children = declaration->child;
		return sizeof(declaration->child) / sizeof(zend_ast *);
	}
	*children = ast->child;
	return ast->kind >> ZEND_AST_NUM_CHILDREN_SHIFT;
}

/* The nodes wait on a stack of our own, since generated code can nest deeper than C's allows. */
void chash_ast_visit(zend_ast *ast, void (*visit)(zend_ast *node, void *context), void *context)
{
	zend_ptr_stack waiting;
	zend_ptr_stack_init(&waiting);
	zend_ptr_stack_push(&waiting, ast);

	while (zend_ptr_stack_num_elements(&waiting) > 0) {
		zend_ast *node = zend_ptr_stack_pop(&waiting);
		if (node) {
			zend_ast **children;
			visit(node, context);
			for (uint32_t left = children_of(node, &children); left > 0; left--) {
				zend_ptr_stack_push(&waiting, children[left - 1]);
			}
		}
	}
	zend_ptr_stack_destroy(&waiting);
}
