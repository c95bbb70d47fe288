/* Lets an application `require` the library's files. */
#ifndef CHASH_CLASSES_FLEXIHASH_LIBRARY_FILES_H
#define CHASH_CLASSES_FLEXIHASH_LIBRARY_FILES_H

#include "classes/common/common.h"

/* A version 1 name is ours for good only under chash.global_names=always. */
void chash_library_files_rename(zend_ast *tree, bool with_version1);

#endif
