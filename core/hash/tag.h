/* Hash tags: the part of a key that is hashed, if the key has one. */
#ifndef CHASH_CORE_HASH_TAG_H
#define CHASH_CORE_HASH_TAG_H

#include "core/hash/bytes.h"

typedef struct chash_tag {
	bool enabled;
	bool may_be_empty;
	bool ends_at_nul; /* the delimiters are not looked for past one */
	char open;
	char close;
} chash_tag;

#define CHASH_BRACES ((chash_tag){.enabled = true, .open = '{', .close = '}'})

/* The tagged part, or else the whole key. */
chash_bytes chash_tag_extract(const chash_tag *tag, chash_bytes key);

#endif
