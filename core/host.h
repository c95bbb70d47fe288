/* What the core needs from the program around it: memory, the lifetime of server names, and
 * the keeping of frozen fleets. */
#ifndef CHASH_CORE_HOST_H
#define CHASH_CORE_HOST_H

#include <stddef.h>

/* These never return NULL. Out of memory they do not return at all, and PHP may go on to run
 * shutdown functions that use the ring, so a ring must be consistent at every allocation. */
void *chash_alloc(size_t size);
void *chash_realloc(void *block, size_t size);

/* Accepts NULL. */
void chash_free(void *block);

/* A fleet holds a name from one of these calls to the other. It holds the pointer that is returned,
 * which for a frozen fleet's name is a copy, and may have been allocated. Releasing a frozen
 * fleet's name does nothing. */
const char *chash_name_retain(const char *name);
void chash_name_release(const char *name);

struct chash_fleet;

/* Called once, before a fleet's first lookup. The host may have it borrow from a frozen fleet with
 * the same content; see core/fleet/frozen.h. */
void chash_host_offer(struct chash_fleet *fleet);

/* A frozen fleet must last from one of these calls to the other. They do not allocate. */
void chash_frozen_retain(const struct chash_fleet *frozen);
void chash_frozen_release(const struct chash_fleet *frozen);

#endif
