/* The hash functions that libmemcached and twemproxy share, by twemproxy's names. */
#ifndef CHASH_CORE_HASH_HASHKIT_H
#define CHASH_CORE_HASH_HASHKIT_H

#include "core/hash/hasher.h"

typedef struct chash_hashkit_function {
	const char *name;
	const chash_algorithm *algorithm;
	bool is_in_libmemcached;
} chash_hashkit_function;

/* It ends with one that has no name. */
extern const chash_hashkit_function chash_hashkit[];

/* NULL if there is none of this name. */
const chash_hashkit_function *chash_hashkit_find(chash_bytes name);

#endif
