/* MD5 of many labels at once. */
#ifndef CHASH_CORE_HASH_MD5_SERIES_H
#define CHASH_CORE_HASH_MD5_SERIES_H

#include "core/hash/bytes.h"

/* Hashes the prefix followed by each number below `count`. The first `words` words of each digest
 * are kept, word w of label i in out[w * count + i]. */
void chash_md5_series(chash_bytes prefix, uint32_t count, uint32_t words, uint32_t *out);

#endif
