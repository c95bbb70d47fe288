/* The hash functions that libmemcached and twemproxy share, by twemproxy's names. */
#ifndef CHASH_CORE_HASH_HASHKIT_H
#define CHASH_CORE_HASH_HASHKIT_H

#include "core/hash/hasher.h"

typedef struct chash_hashkit_function {
	const char *name;
	const chash_algorithm *algorithm;
	const chash_algorithm *with_unsigned_bytes; /* as it is on Linux for ARM */
	bool is_in_libmemcached;
} chash_hashkit_function;

/* It ends with one that has no name. */
extern const chash_hashkit_function chash_hashkit[];

/* NULL if there is none of this name. */
const chash_hashkit_function *chash_hashkit_find(chash_bytes name);

/* For the `algorithm` of one of these functions. */
const chash_algorithm *chash_hashkit_with_unsigned_bytes(const chash_algorithm *algorithm);

#endif
