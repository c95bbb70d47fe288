/* The rules that are read straight off a layout's description. */
#include "ring/layout.h"

#include <math.h>

chash_status chash_layout_admit(
	const chash_layout *layout, chash_bytes name, double weight, uint32_t *points)
{
	if (!(weight >= 0) || isinf(weight)) {
		return CHASH_WEIGHT_INVALID;
	}
	if (layout->weights == CHASH_WEIGHTS_NONE && weight != 1) {
		return CHASH_WEIGHT_NOT_ONE;
	}
	if (layout->weights == CHASH_WEIGHTS_WHOLE
		&& (weight < 1 || weight > CHASH_MAX_WHOLE_WEIGHT || weight != (uint32_t) weight)) {
		return CHASH_WEIGHT_NOT_WHOLE;
	}
	if (layout->fits && !layout->fits(name)) {
		return CHASH_NAME_UNFIT;
	}
	double count = layout->pooled ? layout->pooled : layout->count(layout, weight, NULL);
	if (count > CHASH_MAX_POINTS) {
		return CHASH_TOO_MANY_POINTS;
	}
	*points = (uint32_t) count;
	return CHASH_OK;
}

chash_bytes chash_tag_extract(const chash_tag *tag, chash_bytes key)
{
	const char *open = memchr(key.data, tag->open, key.length);
	if (!open) {
		return key;
	}
	const char *start = open + 1;
	const char *close = memchr(start, tag->close, key.length - (size_t) (start - key.data));
	if (!close || (close == start && !tag->may_be_empty)) {
		return key;
	}
	return (chash_bytes){start, (size_t) (close - start)};
}

bool chash_layout_same_hashes(const chash_layout *a, const chash_layout *b)
{
	return a->hasher.algorithm && a->hasher.algorithm == b->hasher.algorithm
		&& a->hasher.seed == b->hasher.seed && a->hasher.md5_rounds == b->hasher.md5_rounds
		&& memcmp(&a->tag, &b->tag, sizeof(chash_tag)) == 0;
}

bool chash_precedes_by_name(const chash_server *a, const chash_server *b)
{
	return chash_bytes_compare(a->name, b->name) < 0;
}

bool chash_precedes_if_earlier(const chash_server *a, const chash_server *b)
{
	return a < b;
}

bool chash_precedes_if_later(const chash_server *a, const chash_server *b)
{
	return a > b;
}
