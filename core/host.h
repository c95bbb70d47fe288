/* What the core needs from the program around it: memory, and the lifetime of server names. */
#ifndef CHASH_CORE_HOST_H
#define CHASH_CORE_HOST_H

#include <stddef.h>

/* These never return NULL. Out of memory they do not return at all, and PHP may go on to run
 * shutdown functions that use the ring, so a ring must be consistent at every allocation. */
void *chash_alloc(size_t size);
void *chash_realloc(void *block, size_t size);

/* Accepts NULL. */
void chash_free(void *block);

/* The ring keeps the caller's pointer to a name, not a copy, between these two calls. */
void chash_name_retain(const char *name);
void chash_name_release(const char *name);

#endif
