/* twemproxy's ketama distribution. */
#include "layout/address.h"
#include "layout/ketama.h"

/* Its fnv1a_64 keeps only the low halves of the 64-bit constants, and reads bytes as signed. */
static uint32_t hash(const char *data, size_t length, int64_t seed)
{
	(void) seed;
	uint32_t h = 0x84222325;
	for (size_t i = 0; i < length; i++) {
		h = (h ^ chash_byte_extend(data[i])) * 0x1b3;
	}
	return h;
}

static const chash_algorithm fnv1a_64 = {hash, NULL, CHASH_SPREAD_EVEN, CHASH_FULL_RANGE, 1};

/* It sorts its servers by the length of their ids, then bytewise, before it makes their points. */
static bool precedes(const chash_server *a, const chash_server *b)
{
	chash_bytes first = chash_address_short_id(a->name);
	chash_bytes second = chash_address_short_id(b->name);
	if (first.length != second.length) {
		return first.length < second.length;
	}
	int order = chash_bytes_compare(first, second);
	return order ? order < 0 : chash_precedes_if_earlier(a, b);
}

chash_layout chash_layout_twemproxy(bool md5_keys)
{
	chash_layout layout = chash_ketama_short_ids();
	layout.hasher.algorithm = md5_keys ? &chash_md5_le : &fnv1a_64;
	layout.precedes = precedes;
	return layout;
}
