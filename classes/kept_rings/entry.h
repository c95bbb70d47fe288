/* One kept ring: a frozen fleet and its names, in one block from malloc(). */
#ifndef CHASH_CLASSES_KEPT_RINGS_ENTRY_H
#define CHASH_CLASSES_KEPT_RINGS_ENTRY_H

#include "classes/common/common.h"
#include "core/fleet/frozen.h"

typedef struct chash_kept {
	chash_fleet frozen; /* first, so that a fleet's `lender` is the entry */
	/* A list of just these servers is accepted with no warning, and gives this very fleet. */
	bool is_ordinary;
	chash_kept_name *copied;

	/* These are the store's. */
	bool is_evicted;
	uint32_t users;
	size_t size;
	uint64_t digest;
	uint64_t last_used;
	struct chash_kept *newer;
	struct chash_kept *older;
} chash_kept;

/* See chash_frozen_size(). */
size_t chash_kept_size(const chash_fleet *fleet);

/* From a complete fleet. NULL if there is no memory. The caller calls free(). */
chash_kept *chash_kept_make(const chash_fleet *fleet);

#endif
