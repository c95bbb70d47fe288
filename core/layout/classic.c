/* The one-point rings that PHP applications have long written by hand. */
#include "core/layout/layouts.h"
#include "core/ring/cursor.h"

static chash_layout one_point(chash_hasher hasher, chash_search search, chash_collision collision)
{
	hasher.md5_rounds = 1;
	chash_layout layout =
		chash_layout_ring(hasher, 1, CHASH_LITERAL("{server}"), search, collision);
	layout.validation.weights = CHASH_WEIGHTS_NONE;
	return layout;
}

/* A hash equal to the highest point belongs to it. time33 has 31 bits, so one more still fits. */
static uint32_t keep_highest(const chash_fleet *fleet, uint32_t hash)
{
	chash_cursor cursor = chash_cursor_start(fleet, 0);
	return hash + (chash_cursor_next(&cursor) && hash == chash_cursor_position(&cursor));
}

chash_layout chash_layout_time33(chash_hasher time33)
{
	chash_layout layout = one_point(time33, CHASH_BEFORE, CHASH_REPLACE);
	layout.ring.redirect = keep_highest;
	return layout;
}

/* A hash below every point goes to the smallest name that holds one. */
static uint32_t fall_to_smallest_name(const chash_fleet *fleet, uint32_t hash)
{
	chash_cursor cursor = chash_cursor_start(fleet, hash ^ chash_layout_flip(&fleet->layout));
	const chash_server *smallest = chash_cursor_next(&cursor);
	uint32_t position = chash_cursor_position(&cursor);
	if (!smallest || position <= hash) {
		return hash;
	}
	for (const chash_server *server; (server = chash_cursor_next(&cursor));) {
		if (chash_precedes_by_name(server, smallest)) {
			smallest = server;
			position = chash_cursor_position(&cursor);
		}
	}
	return position;
}

chash_layout chash_layout_byte_sum(void)
{
	chash_hasher hasher = {.algorithm = &chash_byte_sum};
	chash_layout layout = one_point(hasher, CHASH_AT_OR_BEFORE, CHASH_KEEP);
	layout.ring.redirect = fall_to_smallest_name;
	return layout;
}
