/* One kept ring: a frozen fleet and its names, in one block from malloc(). */
#ifndef CHASH_CLASSES_KEPT_RINGS_ENTRY_H
#define CHASH_CLASSES_KEPT_RINGS_ENTRY_H

#include "classes/common/common.h"
#include "core/fleet/frozen.h"

/* A server list that gives a kept ring; see text.c. It is a block of its own from malloc(). */
typedef struct chash_kept_text {
	struct chash_kept_text *next;
	size_t size;
	chash_bytes list;
	uint32_t *zone_of_slot;
	uint32_t zone_count;
	chash_bytes zones[];
} chash_kept_text;

typedef struct chash_kept {
	chash_fleet frozen; /* first, so that a fleet's `lender` is the entry */
	/* A list of just these servers is accepted with no warning, and gives this very fleet. */
	bool is_ordinary;
	chash_kept_name *copied;
	chash_kept_text *texts;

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

/* From a complete fleet. NULL if there is no memory. */
chash_kept *chash_kept_make(const chash_fleet *fleet);

void chash_kept_free(chash_kept *entry);

#endif
