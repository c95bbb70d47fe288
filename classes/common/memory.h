/* Keeps memory_limit a fatal error of the request, and never the end of the process.
 *
 * PHP normally raises that error inside the allocation. A build that defines ZEND_HAS_OOM lets the
 * allocation through, raises the error at the next opcode, and kills the process if usage doubles
 * before then. In such a build, code that can allocate much in one call must call
 * chash_memory_expect(). */
#ifndef CHASH_CLASSES_COMMON_MEMORY_H
#define CHASH_CLASSES_COMMON_MEMORY_H

#include "php.h"

#include "zend_exceptions.h"

/* Raises the error if the limit has been passed, or would be by so many more bytes. The caller's
 * state must be consistent, as at any allocation. */
static zend_always_inline void chash_memory_expect(size_t bytes)
{
#ifdef ZEND_HAS_OOM
	/* Less than this fits any limit's margin. */
	if (UNEXPECTED(bytes >= ZEND_MM_CHUNK_SIZE / 4)) {
		void *trial = _femalloc(bytes ZEND_FILE_LINE_CC ZEND_FILE_LINE_EMPTY_CC);
		if (trial) {
			efree(trial);
		}
	}
	if (UNEXPECTED(EG(delayed_oom).state == ZEND_OOM_STATE_PENDING)) {
		/* This reports the error and starts to unwind, but our callers expect no return. */
		zend_handle_delayed_oom();
		zend_clear_exception();
		zend_bailout();
	}
#endif
}

/* Code that makes PHP values in a loop uses the following functions, which do that. */

/* For an array that is about to have this many elements, which PHP rounds up to a power of two. */
static zend_always_inline void chash_array_expect(size_t elements, bool is_list)
{
	size_t size = 8;
	while (size < elements) {
		size *= 2;
	}
	chash_memory_expect(size * (is_list ? sizeof(zval) : sizeof(Bucket) + 2 * sizeof(uint32_t)));
}

static zend_always_inline void chash_array_init(zval *array, uint32_t elements, bool is_list)
{
	chash_array_expect(elements, is_list);
	array_init_size(array, elements);
}

/* Before an element is added, which may double the array. */
static zend_always_inline HashTable *chash_array_to_grow(HashTable *array)
{
	bool is_full = array->nNumUsed == array->nTableSize;
	chash_array_expect(is_full ? (size_t) array->nTableSize + 1 : 0, HT_IS_PACKED(array));
	return array;
}

/* Takes over the value. */
static zend_always_inline void chash_array_push(zval *list, zval *value)
{
	zend_hash_next_index_insert(chash_array_to_grow(Z_ARRVAL_P(list)), value);
}

static zend_always_inline zend_string *chash_string_new(const char *bytes, size_t length)
{
	chash_memory_expect(length);
	return zend_string_init(bytes, length, false);
}

#endif
