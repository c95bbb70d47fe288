/* phpredis's RedisArray: a ring with 'consistent' => true, and else equal stretches of the hashes.
 */
#include "core/hash/crc32.h"
#include "core/layout/address.h"
#include "core/layout/ketama.h"
#include "core/layout/label.h"

#define LONGEST_NAME 60

/* It leaves out CRC-32's final inversion. */
static uint32_t hash(const char *data, size_t length, int64_t seed)
{
	(void) seed;
	return chash_crc32_update(CHASH_CRC32_START, data, length);
}

static const chash_algorithm inverted_crc32 = {hash, NULL, CHASH_SPREAD_EVEN, CHASH_FULL_RANGE, 1};

static chash_name_warning warning(chash_bytes name)
{
	if (name.length > LONGEST_NAME) {
		return (chash_name_warning){
			"RedisArray cuts the labels of a name over 60 bytes, and so places keys otherwise",
			CHASH_LITERAL(""), ""};
	}
	return chash_address_warning(name);
}

/* Server i has the hashes whose inversion c gives floor(c * n / (2^32 - 1)) = i, so the last server
 * has the lowest. */
static uint32_t assign(const chash_layout *layout, const chash_server *slots,
	const chash_entry *order, uint32_t servers, chash_range *out)
{
	(void) layout;
	(void) slots;
	(void) order;
	for (uint32_t i = 0; i < servers; i++) {
		uint64_t least_inversion = ((uint64_t) i * UINT32_MAX + servers - 1) / servers;
		out[servers - 1 - i] = (chash_range){CHASH_FULL_RANGE - least_inversion, i};
	}
	return servers;
}

chash_layout chash_layout_redis_array(bool is_consistent, const chash_hasher *digest)
{
	chash_layout layout = is_consistent ? chash_layout_ketama() : chash_layout_buckets(NULL);
	layout.hasher = digest ? *digest : (chash_hasher){.algorithm = &inverted_crc32};
	layout.validation.weights = CHASH_WEIGHTS_NONE;
	layout.tag = CHASH_BRACES;
	layout.tag.may_be_empty = true;
	/* The plain ring has always looked past a NUL, and a placement never changes. */
	layout.tag.ends_at_nul = !is_consistent || digest;
	if (is_consistent) {
		layout.ring.count = chash_label_count;
		layout.ring.uses_totals = false;
		layout.validation.name_warning = warning;
	} else {
		layout.buckets.assign = assign;
	}
	return layout;
}
