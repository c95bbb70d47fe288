/* The two strategies of the PECL memcache extension. */
#include "core/hash/crc32.h"
#include "core/hash/fnv.h"
#include "core/layout/address.h"
#include "core/layout/label.h"
#include "core/layout/layouts.h"
#include "core/ring/ring.h"

#define MAX_KEY_LENGTH 250
#define BUCKETS 1024
#define BUCKET_WIDTH (UINT32_MAX / BUCKETS)
#define SESSION_SUFFIX "-0"

/* All the options, packed into the hasher's seed. The prefix is there as the state that it leaves
 * the hash function in, so that a layout need not hold on to its bytes. */
typedef struct packed_options {
	uint32_t state;
	uint8_t prefix_length;
	bool with_fnv;
	bool has_unsigned_bytes;
	bool is_for_sessions;
} packed_options;

_Static_assert(sizeof(packed_options) == sizeof(int64_t), "the options must fill the seed");

static CHASH_INLINE packed_options unpack(int64_t seed)
{
	packed_options options;
	memcpy(&options, &seed, sizeof(options));
	return options;
}

static CHASH_INLINE uint32_t absorb(packed_options options, chash_bytes input)
{
	return options.with_fnv
		? chash_fnv_update(options.state, input, CHASH_FNV_PRIME, true, options.has_unsigned_bytes)
		: chash_crc32_update(options.state, input.data, input.length);
}

/* Returns the length of the result, which is at most `room`. */
static CHASH_INLINE size_t clean(chash_bytes input, size_t room, char *out)
{
	size_t length = CHASH_MIN(input.length, room);
	for (size_t i = 0; i < length; i++) {
		out[i] = (char) ((uint8_t) input.data[i] > ' ' ? input.data[i] : '_');
	}
	return length;
}

static uint32_t hash_cleaned(const char *data, size_t length, int64_t seed)
{
	packed_options options = unpack(seed);
	char key[MAX_KEY_LENGTH + sizeof(SESSION_SUFFIX)];

	length = clean((chash_bytes){data, length}, MAX_KEY_LENGTH - options.prefix_length, key);
	/* The session handler numbers the copies of a session, and the first is its owner's. */
	memcpy(key + length, SESSION_SUFFIX, sizeof(SESSION_SUFFIX));
	length += options.is_for_sessions ? strlen(SESSION_SUFFIX) : 0;
	uint32_t state = absorb(options, (chash_bytes){key, length});
	return options.with_fnv ? state : ~state;
}

/* It looks up 1,024 evenly spaced positions in advance, and maps each key to one of them. */
static uint32_t hash_to_position(const char *data, size_t length, int64_t seed)
{
	return hash_cleaned(data, length, seed) % BUCKETS * BUCKET_WIDTH;
}

static uint32_t hash_to_number(const char *data, size_t length, int64_t seed)
{
	uint32_t number = hash_cleaned(data, length, seed) >> 16 & 0x7fff;
	return number ? number : 1;
}

static const chash_algorithm position_of_key = {
	hash_to_position, NULL, CHASH_SPREAD_EVEN, BUCKETS, BUCKET_WIDTH};
static const chash_algorithm number_of_key = {hash_to_number, NULL, CHASH_SPREAD_EVEN, 1 << 15, 1};

static void place(const chash_layout *layout, const chash_server *server,
	const chash_fleet_totals *totals, uint32_t count, uint32_t *out)
{
	(void) totals;
	packed_options options = unpack(layout->hasher.seed);
	const chash_algorithm *fnv = options.has_unsigned_bytes ? &chash_fnv1a : &chash_fnv1a_32;
	chash_hasher of_labels = {.algorithm = options.with_fnv ? fnv : &chash_crc32};
	chash_label_hash(&of_labels, CHASH_LITERAL("{server}-{i}"), server->name, 0, count, out);
}

static bool fits(const chash_layout *layout, chash_bytes name)
{
	(void) layout;
	return chash_address_has_port(name);
}

static int64_t pack(const chash_memcache_options *given)
{
	packed_options options = {given->with_fnv ? CHASH_FNV_BASIS : CHASH_CRC32_START, 0,
		given->with_fnv, given->has_unsigned_bytes, given->is_for_sessions};
	if (given->prefix.length > 0) {
		char prefix[MAX_KEY_LENGTH];
		options.prefix_length = (uint8_t) clean(given->prefix, sizeof(prefix), prefix);
		options.state = absorb(options, (chash_bytes){prefix, options.prefix_length});
	}
	int64_t seed;
	memcpy(&seed, &options, sizeof(seed));
	return seed;
}

chash_layout chash_layout_memcache(const chash_memcache_options *options)
{
	chash_layout layout =
		chash_layout_buckets(options->is_consistent ? &position_of_key : &number_of_key);
	layout.hasher.seed = pack(options);
	if (options->is_consistent) {
		layout.mechanism = &chash_ring_mechanism;
		layout.ring.count = chash_label_count;
		layout.ring.place = place;
		layout.ring.replicas = 160;
		layout.validation.accepts_name = fits;
		layout.validation.name_rule = "the memcache extension knows a server as host:port";
	}
	return layout;
}
