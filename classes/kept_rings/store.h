/* The rings that a process or a thread keeps from one request to the next, up to chash.cache_size.
 *
 * Any fleet is looked for by its content at its first lookup (offer.c). Before that, what it is
 * built from is compared with the rings that it may well be (hints.h), which saves adding the
 * servers at all: an array or a loop (array.c), rows (rows.c), or a server list (text.c). */
#ifndef CHASH_CLASSES_KEPT_RINGS_STORE_H
#define CHASH_CLASSES_KEPT_RINGS_STORE_H

#include "classes/kept_rings/entry.h"
#include "classes/kept_rings/recent.h"

typedef struct chash_kept_list {
	chash_kept *newest;
	chash_kept *oldest;
	size_t bytes;
} chash_kept_list;

typedef struct chash_store {
	HashTable by_digest;
	chash_kept_list kept;
	chash_kept_list evicted; /* those that fleets still borrow from */
	uint64_t users;
	uint64_t hits;
	uint64_t misses;
	chash_recent
		seen; /* the digests of fleets that are not kept, with the time of their last miss */
	chash_recent hints; /* see hints.h */
} chash_store;

/* Made on first use. NULL if keeping is off, or there is no memory. */
chash_store *chash_store_get(void);

/* The store counts time in hits and misses. */
static inline uint64_t chash_store_now(const chash_store *store)
{
	return store->hits + store->misses;
}

static inline chash_kept *chash_store_find(const chash_store *store, uint64_t digest)
{
	return zend_hash_index_find_ptr(&store->by_digest, digest);
}

void chash_store_count_hit(chash_store *store, chash_kept *entry);

/* Whether so many bytes would fit, if only rings that have been unused since a time are evicted. */
bool chash_store_has_room(const chash_store *store, size_t size, uint64_t unused_since);

/* No entry has this digest, and the new one is within the limit. */
void chash_store_add(chash_store *store, chash_kept *entry, uint64_t digest);

/* Room for a text, which the caller fills in; NULL if it would not fit without evicting a ring. */
chash_kept_text *chash_store_add_text(chash_store *store, chash_kept *entry, size_t size);

/* After chash.cache_size has changed. */
void chash_store_trim(void);

void chash_store_end_request(void);
void chash_store_print_info(void);
void chash_store_free(chash_store *store);

#endif
