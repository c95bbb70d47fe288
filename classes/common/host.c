/* Implements core/host.h with PHP: the request allocator, reference counts, and the hash extension.
 */
#include "classes/common/common.h"

#include "core/hash/xxh3.h"
#include "core/host.h"

#ifdef __linux__
#include <sys/mman.h>
#endif

/* PHP maps a block of this size on its own, aligned to it, and unmaps it when it is freed. */
#define HUGE_PAGE ((size_t) 2 << 20)

/* Without huge pages, a large ring spends most of its build on page faults and most of a lookup on
 * TLB misses. */
static void *with_huge_pages(void *block, size_t size)
{
#ifdef MADV_HUGEPAGE
	if (UNEXPECTED(size >= HUGE_PAGE) && (uintptr_t) block % HUGE_PAGE == 0) {
		madvise(block, size, MADV_HUGEPAGE);
	}
#endif
	return block;
}

void *chash_alloc(size_t size)
{
	return chash_realloc(NULL, size);
}

void *chash_realloc(void *block, size_t size)
{
#ifdef ZEND_HAS_OOM
	/* See classes/common/memory.h. A trial allocation would rule out growing in place. */
	void *grown = block ? ferealloc(block, size, true) : femalloc(size, true);
	if (EXPECTED(grown)) {
		return with_huge_pages(grown, size);
	}
	chash_memory_expect(0);
#endif
	return with_huge_pages(block ? erealloc(block, size) : emalloc(size), size);
}

void chash_free(void *block)
{
	if (block) {
		efree(block);
	}
}

const char *chash_name_retain(const char *name)
{
	return ZSTR_VAL(zend_string_copy(chash_name_for_php(chash_string_of_name(name))));
}

void chash_name_release(const char *name)
{
	zend_string *string = chash_string_of_name(name);
	if (!chash_name_is_kept(string)) {
		zend_string_release(string);
	}
}

#ifdef CHASH_HAVE_XXHASH
bool chash_host_startup(void)
{
	return true;
}
#else
#include "ext/hash/php_hash.h"

/* The context's type is in a header that PHP does not install whole, so it gets plain room. */
#define CONTEXT_ROOM 2048

static const php_hash_ops *xxh3;

bool chash_host_startup(void)
{
	zend_string *name = zend_string_init(ZEND_STRL("xxh3"), true);
	xxh3 = php_hash_fetch_ops(name);
	zend_string_release(name);
	return xxh3 && xxh3->context_size <= CONTEXT_ROOM;
}

uint64_t chash_host_xxh3(chash_bytes input)
{
	ZEND_SET_ALIGNED(64, char context[CONTEXT_ROOM]);
	unsigned char digest[8];

	xxh3->hash_init(context, NULL);
	xxh3->hash_update(context, (const unsigned char *) input.data, input.length);
	xxh3->hash_final(digest, context);
	return (uint64_t) chash_u32_swap(chash_le32_load(digest)) << 32
		| chash_u32_swap(chash_le32_load(digest + 4));
}
#endif
