/* Finds the tagged part of a key. */
#include "core/hash/tag.h"

chash_bytes chash_tag_extract(const chash_tag *tag, chash_bytes key)
{
	const char *open = memchr(key.data, tag->open, key.length);
	if (!open) {
		return key;
	}
	const char *start = open + 1;
	const char *close = memchr(start, tag->close, key.length - (size_t) (start - key.data));
	if (!close || (close == start && !tag->may_be_empty)
		|| (tag->ends_at_nul && memchr(key.data, '\0', (size_t) (close - key.data)))) {
		return key;
	}
	return (chash_bytes){start, (size_t) (close - start)};
}
