/* The two strategies of the PECL memcache extension. */
#include "core/layout/address.h"
#include "core/layout/label.h"
#include "core/layout/layouts.h"
#include "core/ring/ring.h"

#define MAX_KEY_LENGTH 250
#define BUCKETS 1024
#define BUCKET_WIDTH (UINT32_MAX / BUCKETS)

/* A hasher's seed says which of the two functions it is. */
static const chash_algorithm *function_of(int64_t with_fnv)
{
	return with_fnv ? &chash_fnv1a_32 : &chash_crc32;
}

static uint32_t hash_cleaned(const char *data, size_t length, int64_t with_fnv)
{
	char key[MAX_KEY_LENGTH];
	length = CHASH_MIN(length, sizeof(key));
	for (size_t i = 0; i < length; i++) {
		key[i] = (char) ((uint8_t) data[i] > ' ' ? data[i] : '_');
	}
	return function_of(with_fnv)->hash(length ? key : "", length, 0);
}

/* It looks up 1,024 evenly spaced positions in advance, and maps each key to one of them. */
static uint32_t hash_to_position(const char *data, size_t length, int64_t with_fnv)
{
	return hash_cleaned(data, length, with_fnv) % BUCKETS * BUCKET_WIDTH;
}

static uint32_t hash_to_number(const char *data, size_t length, int64_t with_fnv)
{
	uint32_t number = hash_cleaned(data, length, with_fnv) >> 16 & 0x7fff;
	return number ? number : 1;
}

static const chash_algorithm position_of_key = {
	hash_to_position, NULL, CHASH_SPREAD_EVEN, BUCKETS, BUCKET_WIDTH};
static const chash_algorithm number_of_key = {hash_to_number, NULL, CHASH_SPREAD_EVEN, 1 << 15, 1};

static void place(const chash_layout *layout, const chash_server *server,
	const chash_fleet_totals *totals, uint32_t count, uint32_t *out)
{
	(void) totals;
	chash_hasher of_labels = {.algorithm = function_of(layout->hasher.seed)};
	chash_label_hash(&of_labels, CHASH_LITERAL("{server}-{i}"), server->name, 0, count, out);
}

static bool fits(const chash_layout *layout, chash_bytes name)
{
	(void) layout;
	return chash_address_has_port(name);
}

chash_layout chash_layout_memcache(bool is_consistent, bool with_fnv)
{
	chash_layout layout = chash_layout_buckets(is_consistent ? &position_of_key : &number_of_key);
	layout.hasher.seed = with_fnv;
	if (is_consistent) {
		layout.mechanism = &chash_ring_mechanism;
		layout.ring.count = chash_label_count;
		layout.ring.place = place;
		layout.ring.replicas = 160;
		layout.validation.accepts_name = fits;
		layout.validation.name_rule = "the memcache extension knows a server as host:port";
	}
	return layout;
}
