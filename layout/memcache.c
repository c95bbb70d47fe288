/* The consistent strategy of the PECL memcache extension. */
#include "layout/address.h"
#include "layout/label.h"
#include "layout/layouts.h"
#include "ring.h"

#define MAX_KEY_LENGTH 250
#define BUCKETS 1024
#define BUCKET_WIDTH (UINT32_MAX / BUCKETS)

/* It looks up 1,024 evenly spaced positions in advance, and deals the cleaned keys among them. */
static uint32_t hash(const char *data, size_t length, int64_t seed)
{
	char key[MAX_KEY_LENGTH];
	length = CHASH_MIN(length, sizeof(key));
	for (size_t i = 0; i < length; i++) {
		key[i] = (char) ((uint8_t) data[i] > ' ' ? data[i] : '_');
	}
	return chash_crc32.hash(length ? key : "", length, seed) % BUCKETS * BUCKET_WIDTH;
}

static const chash_algorithm bucket_of_key = {hash, NULL, CHASH_SPREAD_EVEN, BUCKETS, BUCKET_WIDTH};

static void place(const chash_layout *layout, const chash_server *server,
	const chash_census *census, uint32_t count, uint32_t *out)
{
	(void) layout;
	(void) census;
	chash_hasher crc32 = {.algorithm = &chash_crc32};
	chash_label_hash(&crc32, CHASH_LITERAL("{server}-{i}"), server->name, count, out);
}

static bool fits(const chash_layout *layout, chash_bytes name)
{
	(void) layout;
	return chash_address_has_port(name);
}

chash_layout chash_layout_memcache(void)
{
	return (chash_layout){
		.mechanism = &chash_ring_mechanism,
		.hasher = {.algorithm = &bucket_of_key},
		.count = chash_label_count,
		.place = place,
		.replicas = 160,
		.precedes = chash_precedes_if_earlier,
		.weights = CHASH_WEIGHTS_WHOLE,
		.fits = fits,
		.name_rule = "the memcache extension knows a server as host:port",
	};
}
