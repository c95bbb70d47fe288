/* Lets an application `require` the library's files, as a preload script does.
 *
 * They declare classes whose names the drop-in has taken, which would be a fatal error. So as such
 * a file is compiled, its class gets another name, under which nothing uses it. */
#include "classes/flexihash/library_files.h"
#include "classes/common/ast.h"
#include "classes/flexihash/version.h"

static bool is_taken(const zend_string *space, const zend_string *name)
{
	static const char *const names[][2] = {{"Flexihash", "Flexihash"}, {"Flexihash", "Exception"},
		{"Flexihash\\Hasher", "HasherInterface"}, {"Flexihash\\Hasher", "Crc32Hasher"},
		{"Flexihash\\Hasher", "Md5Hasher"}, {"", "Flexihash"}, {"", "Flexihash_Exception"},
		{"", "Flexihash_Hasher"}, {"", "Flexihash_Crc32Hasher"}, {"", "Flexihash_Md5Hasher"}};

	for (size_t i = 0; i < sizeof(names) / sizeof(names[0]); i++) {
		if (strcmp(space ? ZSTR_VAL(space) : "", names[i][0]) == 0
			&& strcmp(ZSTR_VAL(name), names[i][1]) == 0) {
			return true;
		}
	}
	return false;
}

static void rename_if_taken(zend_ast *node, void *space)
{
	zend_ast_decl *declaration = (zend_ast_decl *) node;
	if (node->kind == ZEND_AST_CLASS && declaration->name && is_taken(space, declaration->name)) {
		zend_string *old = declaration->name;
		declaration->name =
			zend_string_concat2(ZSTR_VAL(old), ZSTR_LEN(old), ZEND_STRL(CHASH_REPLACED_SUFFIX));
		zend_string_release(old);
	}
}

/* A declaration may stand anywhere, such as inside an `if`. Only the library's namespaces are
 * searched, so other files cost one comparison for each top-level statement. */
void chash_library_files_rename(zend_ast *tree, bool with_version1)
{
	if (!tree || tree->kind != ZEND_AST_STMT_LIST) {
		return;
	}
	zend_ast_list *file = zend_ast_get_list(tree);
	zend_string *space = NULL;
	for (uint32_t i = 0; i < file->children; i++) {
		zend_ast *statement = file->child[i];
		if (statement && statement->kind == ZEND_AST_NAMESPACE) {
			space = statement->child[0] ? zend_ast_get_str(statement->child[0]) : NULL;
		}
		if (space ? chash_bytes_start_with(chash_bytes_of(space), CHASH_LITERAL("Flexihash"))
				  : with_version1) {
			chash_ast_visit(statement, rename_if_taken, space);
		}
	}
}
