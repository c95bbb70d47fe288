/* Server names as PHP strings. */
#ifndef CHASH_CLASSES_COMMON_NAMES_H
#define CHASH_CLASSES_COMMON_NAMES_H

#include "classes/common/engine.h"
#include "classes/common/kept_name.h"
#include "core/fleet/servers.h"

static zend_always_inline chash_bytes chash_bytes_of(const zend_string *string)
{
	return (chash_bytes){ZSTR_VAL(string), ZSTR_LEN(string)};
}

/* Every name in a ring is the bytes of a zend_string, or of a chash_kept_name. */
static zend_always_inline zend_string *chash_string_of_name(const char *name)
{
	return (zend_string *) (name - offsetof(zend_string, val));
}

/* The caller does not own the result. It may allocate. */
static zend_always_inline zend_string *chash_server_name(const chash_server *server)
{
	return chash_name_for_php(chash_string_of_name(server->name.data));
}

#endif
