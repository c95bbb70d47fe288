/* phpredis's session handler, with several servers in session.save_path. */
#include "core/layout/layouts.h"

/* It does not hash the session id at all. */
static uint32_t first_word(const char *data, size_t length, int64_t seed)
{
	(void) seed;
	return chash_le32_load_short(data, length);
}

static const chash_algorithm start_of_id = {.hash = first_word, .spread = CHASH_SPREAD_UNEVEN};

chash_layout chash_layout_redis_sessions(void)
{
	chash_layout layout = chash_layout_buckets(&start_of_id);
	layout.precedes = chash_precedes_if_later;
	return layout;
}
