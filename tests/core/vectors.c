/* Replays the vectors on the core alone, for platforms that have no PHP here. Standard input is
 * what export_vectors.inc writes; the arguments are a kernel set and a value for sort_after. */
#include "core/fleet/fleet.h"
#include "core/fleet/lookup.h"
#include "core/fleet/zones.h"
#include "core/hash/hashkit.h"
#include "core/hash/kernels.h"
#include "core/hash/startup.h"
#include "core/layout/layouts.h"
#include "tests/core/check.h"

#define MAX_LIST 256

/* Names and labels, which a ring borrows until the next layout. */
static char strings[1 << 22];
static size_t strings_used;

static char word[4096];

static bool read_word(void)
{
	return scanf("%4095s", word) == 1;
}

static bool is(const char *text)
{
	return strcmp(word, text) == 0;
}

static double read_number(void)
{
	CHECK(read_word());
	return strtod(word, NULL);
}

static chash_bytes read_bytes(void)
{
	CHECK(read_word() && word[0] == 'x' && strings_used + sizeof(word) < sizeof(strings));
	chash_bytes bytes = {strings + strings_used, strlen(word) / 2};
	for (size_t i = 0; i < bytes.length; i++) {
		char pair[] = {word[2 * i + 1], word[2 * i + 2], 0};
		strings[strings_used++] = (char) strtol(pair, NULL, 16);
	}
	return bytes;
}

static chash_hasher read_hasher(void)
{
	static const struct {
		const char *name;
		const chash_algorithm *algorithm;
	} known[] = {{"crc32", &chash_crc32}, {"md5", &chash_md5}, {"xxh3", &chash_xxh3},
		{"fnv1a", &chash_fnv1a}, {"redisSlot", &chash_redis_slot}, {"byteSum", &chash_byte_sum},
		{"time33Exact", &chash_time33_exact}, {"time33Float", &chash_time33_float},
		{"time33Shift", &chash_time33_shift}};
	chash_hasher hasher = {0};

	CHECK(read_word());
	for (size_t i = 0; i < sizeof(known) / sizeof(known[0]); i++) {
		hasher.algorithm = is(known[i].name) ? known[i].algorithm : hasher.algorithm;
	}
	if (strncmp(word, "hashkit", 7) == 0) {
		hasher.algorithm = chash_hashkit_find((chash_bytes){word + 7, strlen(word + 7)})->algorithm;
	}
	CHECK(hasher.algorithm);
	hasher.seed = (int64_t) read_number();
	hasher.md5_rounds = (uint8_t) read_number();
	return hasher;
}

/* `usual` stands for null. */
static const chash_algorithm *read_hashkit(const chash_algorithm *usual)
{
	chash_bytes name = read_bytes();
	return name.length > 0 ? chash_hashkit_find(name)->algorithm : usual;
}

static bool read_is(const char *text)
{
	return chash_bytes_equal(read_bytes(), (chash_bytes){text, strlen(text)});
}

static chash_layout read_layout_with_flag(void)
{
	char factory[sizeof(word)];
	memcpy(factory, word, sizeof(word));
	bool flag = read_number() != 0;

	if (strcmp(factory, "memcached") == 0) {
		return chash_layout_memcached(
			flag, read_hashkit(flag ? &chash_md5_le : &chash_one_at_a_time));
	}
	if (strcmp(factory, "predis") == 0) {
		return chash_layout_predis(flag, read_number() != 0);
	}
	if (strcmp(factory, "memcache") == 0) {
		return chash_layout_memcache(flag, read_is("fnv"));
	}
	if (strcmp(factory, "nginx") == 0) {
		return chash_layout_nginx(flag);
	}
	CHECK(strcmp(factory, "redisArray") == 0 && read_is(""));
	return chash_layout_redis_array(flag, NULL);
}

static chash_layout read_peer_layout(void)
{
	if (is("twemproxy")) {
		const chash_algorithm *hash = read_hashkit(NULL);
		bool is_modula = read_is("modula");
		return chash_layout_twemproxy(hash, is_modula, read_number() != 0);
	}
	if (is("memcachedModula")) {
		return chash_layout_memcached_modula(read_hashkit(NULL));
	}
	if (is("redisCluster")) {
		CHECK(read_is(""));
		return chash_layout_redis_cluster(NULL);
	}
	if (is("ketama") || is("redisSessions")) {
		return is("ketama") ? chash_layout_ketama() : chash_layout_redis_sessions();
	}
	return read_layout_with_flag();
}

static chash_layout read_layout(void)
{
	CHECK(read_word());
	if (is("rendezvous")) {
		return chash_layout_rendezvous();
	}
	if (is("standard")) {
		return chash_layout_standard((uint32_t) read_number());
	}
	if (is("modulo") || is("time33")) {
		chash_layout (*make)(chash_hasher) =
			is("modulo") ? chash_layout_modulo : chash_layout_time33;
		return make(read_hasher());
	}
	if (!is("ring") && !is("flexihash")) {
		return is("byteSum") ? chash_layout_byte_sum() : read_peer_layout();
	}
	bool flexihash = is("flexihash");
	chash_hasher hasher = read_hasher();
	uint32_t replicas = (uint32_t) read_number();
	if (flexihash) {
		return chash_layout_flexihash(hasher, replicas);
	}
	chash_bytes label = read_bytes();
	chash_search search = (chash_search) read_number();
	chash_layout layout =
		chash_layout_ring(hasher, replicas, label, search, (chash_collision) read_number());
	layout.ring.first_index = (uint32_t) read_number();
	return layout;
}

static void check_list(chash_fleet *fleet)
{
	size_t mark = strings_used;
	uint32_t hash = chash_layout_hash(&fleet->layout, read_bytes());
	uint32_t count = (uint32_t) read_number();
	chash_server *list[MAX_LIST];

	uint32_t found = chash_fleet_replicas(fleet, hash, CHASH_MIN(count, MAX_LIST), list);
	CHECK(found == (uint32_t) read_number());
	CHECK(chash_fleet_owner(fleet, hash) == (found ? list[0] : NULL));
	for (uint32_t i = 0; i < found; i++) {
		CHECK(list[i] && chash_bytes_compare(list[i]->name, read_bytes()) == 0);
	}
	strings_used = mark;
}

int main(int argc, char **argv)
{
	chash_fleet fleet = {0};
	long checked = 0;

	CHECK(argc == 3 && chash_kernels_choose(argv[1]));
	chash_hash_startup();
	while (read_word()) {
		if (is("hash")) {
			chash_hasher hasher = read_hasher();
			uint32_t hash = chash_hasher_apply(&hasher, read_bytes());
			CHECK(hash == (uint32_t) read_number());
			checked++;
		} else if (is("layout")) {
			chash_fleet_free(&fleet);
			strings_used = 0;
			chash_layout layout = read_layout();
			chash_bytes tag = read_bytes();
			if (tag.length > 0) {
				layout.tag =
					(chash_tag){.enabled = true, .open = tag.data[0], .close = tag.data[1]};
			}
			chash_fleet_init(&fleet, &layout, strtol(argv[2], NULL, 10));
		} else if (is("add")) {
			chash_bytes name = read_bytes();
			CHECK(chash_fleet_add(&fleet, name, read_number(), NULL) == CHASH_OK);
		} else if (is("zone")) {
			chash_server *server = chash_fleet_find(&fleet, read_bytes());
			chash_zones_set(&fleet, server, read_bytes());
		} else if (is("down")) {
			chash_fleet_mark(&fleet, chash_fleet_find(&fleet, read_bytes()), true);
		} else if (is("remove")) {
			chash_server *server = chash_fleet_find(&fleet, read_bytes());
			CHECK(server);
			chash_fleet_remove(&fleet, server);
		} else {
			CHECK(is("list") && fleet.layout.hasher.algorithm);
			check_list(&fleet);
			checked++;
		}
	}
	chash_fleet_free(&fleet);
	check_nothing_is_held();
	CHECK(checked > 0);
	printf("%ld answers with %s kernels, sort_after=%s\n", checked, chash_kernels->name, argv[2]);
	return 0;
}
