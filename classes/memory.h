/* Keeps memory_limit a fatal error of the request, and never the end of the process.
 *
 * PHP normally raises that error inside the allocation. A build that defines ZEND_HAS_OOM lets the
 * allocation through, raises the error at the next opcode, and kills the process if usage doubles
 * before then. There, whatever can allocate much in one call has to ask. */
#ifndef CHASH_MEMORY_H
#define CHASH_MEMORY_H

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

/* For a PHP array that is about to have this many elements. Its size is rounded up to a power of
 * two. */
static zend_always_inline void chash_memory_expect_array(size_t elements, bool is_list)
{
	size_t size = 8;
	while (size < elements) {
		size *= 2;
	}
	chash_memory_expect(size * (is_list ? sizeof(zval) : sizeof(Bucket) + 2 * sizeof(uint32_t)));
}

#endif
