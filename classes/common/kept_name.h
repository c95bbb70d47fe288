/* A server's name in a kept ring.
 *
 * PHP never gets one of these, since a script may hold a string for longer than the ring is kept.
 * It gets a copy in the request's memory, which is made when it is first asked for. */
#ifndef CHASH_CLASSES_COMMON_KEPT_NAME_H
#define CHASH_CLASSES_COMMON_KEPT_NAME_H

#include "php.h"

#define CHASH_NO_PORT UINT32_MAX

typedef struct chash_kept_name {
	zend_string *copy; /* or NULL; released when the ring has no user left */
	struct chash_kept_name **copied; /* the ring's list of the names that have a copy */
	struct chash_kept_name *next_copied;
	/* The row [host, port] that stands for this name, unless the port is CHASH_NO_PORT. */
	uint32_t host_length;
	uint32_t port;
	zend_string string; /* with no type, which tells it from PHP's strings */
} chash_kept_name;

static zend_always_inline bool chash_name_is_kept(const zend_string *string)
{
	return GC_TYPE_INFO(string) == 0;
}

static zend_always_inline chash_kept_name *chash_kept_name_of(const zend_string *string)
{
	return (chash_kept_name *) ((char *) string - offsetof(chash_kept_name, string));
}

zend_string *chash_kept_name_make_copy(chash_kept_name *name);

void chash_kept_names_release_copies(chash_kept_name **copied);

/* The caller does not own the result. It may allocate. */
static zend_always_inline zend_string *chash_name_for_php(zend_string *string)
{
	if (!chash_name_is_kept(string)) {
		return string;
	}
	chash_kept_name *name = chash_kept_name_of(string);
	return EXPECTED(name->copy) ? name->copy : chash_kept_name_make_copy(name);
}

#endif
