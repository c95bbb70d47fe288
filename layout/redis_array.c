/* phpredis's RedisArray with 'consistent' => true. */
#include "hash/crc32.h"
#include "layout/ketama.h"
#include "layout/label.h"

/* It leaves out CRC-32's final inversion. */
static uint32_t hash(const char *data, size_t length, int64_t seed)
{
	(void) seed;
	return chash_crc32_update(CHASH_CRC32_START, data, length);
}

static const chash_algorithm inverted_crc32 = {hash, NULL, CHASH_SPREAD_EVEN, CHASH_FULL_RANGE, 1};

chash_layout chash_layout_redis_array(void)
{
	chash_layout layout = chash_layout_ketama();
	layout.hasher.algorithm = &inverted_crc32;
	layout.tag = (chash_tag){.enabled = true, .may_be_empty = true, .open = '{', .close = '}'};
	layout.count = chash_label_count;
	layout.uses_census = false;
	layout.weights = CHASH_WEIGHTS_NONE;
	return layout;
}
