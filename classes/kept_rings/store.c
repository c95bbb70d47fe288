/* Holds the kept rings in the order of their last use, and frees them. */
#include "classes/kept_rings/store.h"

#include "ext/standard/info.h"

/* Server lists that differ only in comments or zones share a ring. It keeps the latest few. */
#define MOST_TEXTS 4

static size_t limit(void)
{
	return (size_t) CHASH_G(cache_size);
}

chash_store *chash_store_get(void)
{
	if (UNEXPECTED(!CHASH_G(store)) && limit() > 0) {
		CHASH_G(store) = calloc(1, sizeof(chash_store));
		if (CHASH_G(store)) {
			zend_hash_init(&CHASH_G(store)->by_digest, 0, NULL, NULL, true);
		}
	}
	return limit() > 0 ? CHASH_G(store) : NULL;
}

static void link_as_newest(chash_kept_list *list, chash_kept *entry)
{
	entry->newer = NULL;
	entry->older = list->newest;
	*(list->newest ? &list->newest->newer : &list->oldest) = entry;
	list->newest = entry;
	list->bytes += entry->size;
}

static void unlink_from(chash_kept_list *list, const chash_kept *entry)
{
	*(entry->newer ? &entry->newer->older : &list->newest) = entry->older;
	*(entry->older ? &entry->older->newer : &list->oldest) = entry->newer;
	list->bytes -= entry->size;
}

static void free_all(chash_kept_list *list)
{
	for (chash_kept *entry = list->newest, *older; entry; entry = older) {
		older = entry->older;
		chash_kept_free(entry);
	}
	*list = (chash_kept_list){0};
}

void chash_store_count_hit(chash_store *store, chash_kept *entry)
{
	store->hits++;
	entry->last_used = chash_store_now(store);
	if (entry->newer) {
		unlink_from(&store->kept, entry);
		link_as_newest(&store->kept, entry);
	}
}

/* Evicted rings that are in use are outside memory_limit too, so they have the same bound. */
bool chash_store_has_room(const chash_store *store, size_t size, uint64_t unused_since)
{
	size_t kept = store->kept.bytes + size;
	size_t evicted = store->evicted.bytes;

	for (const chash_kept *entry = size <= limit() ? store->kept.oldest : NULL;
		 entry && kept > limit() && entry->last_used < unused_since; entry = entry->newer) {
		kept -= entry->size;
		evicted += entry->users > 0 ? entry->size : 0;
	}
	return kept <= limit() && (evicted <= limit() || evicted == store->evicted.bytes);
}

static void evict_down_to(chash_store *store, size_t bytes)
{
	for (chash_kept *entry = store->kept.oldest, *newer; store->kept.bytes > bytes; entry = newer) {
		newer = entry->newer;
		zend_hash_index_del(&store->by_digest, entry->digest);
		unlink_from(&store->kept, entry);
		if (entry->users > 0) {
			entry->is_evicted = true;
			link_as_newest(&store->evicted, entry);
		} else {
			chash_kept_free(entry);
		}
	}
}

void chash_store_add(chash_store *store, chash_kept *entry, uint64_t digest)
{
	evict_down_to(store, limit() - entry->size);
	entry->digest = digest;
	entry->last_used = chash_store_now(store);
	zend_hash_index_add_new_ptr(&store->by_digest, digest, entry);
	link_as_newest(&store->kept, entry);
}

static void make_way_for_text(chash_store *store, chash_kept *entry)
{
	chash_kept_text **last = &entry->texts;
	for (int count = 1; *last && count < MOST_TEXTS; count++) {
		last = &(*last)->next;
	}
	if (*last) {
		entry->size -= (*last)->size;
		store->kept.bytes -= (*last)->size;
		free(*last);
		*last = NULL;
	}
}

chash_kept_text *chash_store_add_text(chash_store *store, chash_kept *entry, size_t size)
{
	make_way_for_text(store, entry);
	chash_kept_text *text = store->kept.bytes + size <= limit() ? malloc(size) : NULL;
	if (text) {
		text->next = entry->texts;
		text->size = size;
		entry->texts = text;
		entry->size += size;
		store->kept.bytes += size;
	}
	return text;
}

void chash_store_trim(void)
{
	if (CHASH_G(store)) {
		evict_down_to(CHASH_G(store), limit());
	}
}

void chash_frozen_retain(const chash_fleet *frozen)
{
	((chash_kept *) frozen)->users++;
	CHASH_G(store)->users++;
}

void chash_frozen_release(const chash_fleet *frozen)
{
	chash_kept *entry = (chash_kept *) frozen;
	CHASH_G(store)->users--;
	if (--entry->users > 0) {
		return;
	}
	chash_kept_names_release_copies(&entry->copied);
	if (UNEXPECTED(entry->is_evicted)) {
		unlink_from(&CHASH_G(store)->evicted, entry);
		chash_kept_free(entry);
	}
}

/* A fatal error can end a request without freeing its objects. */
void chash_store_end_request(void)
{
	chash_store *store = CHASH_G(store);
	if (EXPECTED(!store || store->users == 0)) {
		return;
	}
	for (chash_kept *entry = store->kept.newest; entry; entry = entry->older) {
		chash_kept_names_release_copies(&entry->copied);
		entry->users = 0;
	}
	free_all(&store->evicted);
	store->users = 0;
}

static void print_number(const char *title, uint64_t number)
{
	chash_digits digits;
	php_info_print_table_row(2, title, chash_bytes_of_long((zend_long) number, &digits).data);
}

void chash_store_print_info(void)
{
	const chash_store *store = CHASH_G(store);
	print_number("Cache entries", store ? zend_hash_num_elements(&store->by_digest) : 0);
	print_number("Cache bytes", store ? store->kept.bytes : 0);
	print_number("Cache hits", store ? store->hits : 0);
	print_number("Cache misses", store ? store->misses : 0);
}

void chash_store_free(chash_store *store)
{
	if (store) {
		free_all(&store->kept);
		free_all(&store->evicted);
		zend_hash_destroy(&store->by_digest);
		free(store);
	}
}
