/* Makes and releases the request's copies of kept names. */
#include "classes/common/kept_name.h"
#include "classes/common/memory.h"

zend_string *chash_kept_name_make_copy(chash_kept_name *name)
{
	name->copy = chash_string_new(ZSTR_VAL(&name->string), ZSTR_LEN(&name->string));
	name->next_copied = *name->copied;
	*name->copied = name;
	return name->copy;
}

void chash_kept_names_release_copies(chash_kept_name **copied)
{
	for (chash_kept_name *name = *copied; name; name = name->next_copied) {
		zend_string_release_ex(name->copy, false);
		name->copy = NULL;
	}
	*copied = NULL;
}
