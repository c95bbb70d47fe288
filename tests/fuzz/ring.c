/* Any program of changes and questions gets the model's answers; and after an allocation has failed
 * in the middle of one, the ring can still be used and freed. */
#include "core/fleet/fleet.h"
#include "core/fleet/lookup.h"
#include "core/fleet/shares.h"
#include "core/host.h"
#include "core/ring/points.h"
#include "core/ring/shortcut.h"
#include "tests/fuzz/fuzz.h"
#include "tests/fuzz/model.h"

/* Static, so that they are still good after a longjmp(). */
static chash_fleet ring;
static model expected;
static chash_bytes input;
static uint32_t spread;

static chash_bytes name_of(int server)
{
	static const char names[SERVERS + 1] = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcd";
	return (chash_bytes){names + server, 1};
}

/* Positions all over the ring, on a few values, around zero, or crowded into one bucket. */
static uint32_t position_of(uint32_t seed)
{
	CHASH_MIX(seed);
	return (uint32_t[]){seed, seed & 0xf0000000, seed % 64 - 32, seed % 5000}[spread];
}

static void add(int server)
{
	uint8_t size = take(&input);
	uint32_t count = size < 200 ? size % 8 : size % MAX_POINTS_OF_SERVER;
	uint32_t seed = (uint32_t) take(&input) * 50;
	bool unchanged = expected.servers[server].present && expected.servers[server].count == count;
	uint32_t made[MAX_POINTS_OF_SERVER];

	chash_numbers *positions = chash_numbers_alloc(count);
	for (uint32_t i = 0; i < count; i++) {
		positions->items[i] = made[i] = position_of(seed + i);
	}
	CHECK(chash_fleet_add(&ring, name_of(server), count, positions) == CHASH_OK);
	if (!unchanged) {
		model_add(&expected, server, made, count);
	}
}

static void check_list(uint32_t hash, uint32_t count)
{
	int servers[SERVERS];
	chash_server *list[SERVERS];
	uint32_t all = model_list(&expected, hash, servers);

	CHECK(chash_fleet_replicas(&ring, hash, count, list) == CHASH_MIN(all, count));
	for (uint32_t i = 0; i < CHASH_MIN(all, count); i++) {
		CHECK(list[i]->name.data == name_of(servers[i]).data);
	}
	CHECK(chash_fleet_owner(&ring, hash) == (all ? list[0] : NULL));
}

/* Both ends of some of the arcs belong to the arc's owner. */
static void check_arcs(void)
{
	chash_shares arcs;
	int servers[SERVERS];

	chash_shares_measure(&ring, &arcs);
	CHECK((arcs.count > 0) == (model_list(&expected, 0, servers) > 0));
	CHECK(arcs.count == 0 || arcs.ranges[arcs.count - 1].end == CHASH_FULL_RANGE);
	for (size_t i = 0; i < arcs.count; i += 1 + arcs.count / 16) {
		uint64_t first = i > 0 ? arcs.ranges[i - 1].end : 0;
		CHECK(first <= arcs.ranges[i].end);
		for (int end = 0; end <= 1 && first < arcs.ranges[i].end; end++) {
			model_list(&expected, (uint32_t) (end ? arcs.ranges[i].end - 1 : first), servers);
			CHECK(ring.servers.slots[arcs.ranges[i].owner].name.data == name_of(servers[0]).data);
		}
	}
	chash_shares_free(&arcs);
}

/* Makes the shortcut early, and tries both ends of some of its buckets. */
static void check_shortcut(void)
{
	chash_ring_sort(&ring);
	if (!ring.shortcut) {
		chash_ring_make_shortcut(&ring);
	}
	for (int i = 0; i < 8 && ring.shortcut; i++) {
		uint32_t width = 1u << ring.shortcut_shift;
		uint32_t start = (position_of((uint32_t) take(&input) * 50) & -width) + (i % 3 - 1) * width;
		check_list(start, 1);
		check_list(start + width - 1, 1);
	}
}

/* Replaces the ring by a copy, or by what serializing and unserializing would give. */
static void rebuild(bool by_copy)
{
	chash_fleet next;
	chash_fleet_init(&next, &ring.layout);
	next.layout.ring.sort_after = ring.layout.ring.sort_after;
	if (by_copy) {
		chash_fleet_copy(&next, &ring);
	} else {
		CHASH_EACH_SERVER(&ring.servers, server) {
			chash_numbers *positions = chash_numbers_alloc(server->points);
			memcpy(positions->items, server->positions->items, server->points * sizeof(uint32_t));
			CHECK(chash_fleet_add(&next, server->name, server->weight, positions) == CHASH_OK);
			chash_fleet_mark(
				&next, chash_fleet_find(&next, server->name), server->state == CHASH_DOWN);
			chash_fleet_find(&next, server->name)->cleared = chash_ring_cleared(&ring, server);
		}
	}
	chash_fleet_free(&ring);
	ring = next;
}

static void step(void)
{
	uint8_t operation = take(&input) % 32;
	uint8_t operand = take(&input);
	int number = operand % SERVERS;
	chash_server *server = chash_fleet_find(&ring, name_of(number));
	CHECK((server != NULL) == expected.servers[number].present);

	if (operation < 10) {
		add(number);
	} else if (operation < 17 && server) {
		chash_fleet_remove(&ring, server);
		model_remove(&expected, number);
	} else if (operation < 19 && server) {
		expected.servers[number].down ^= true;
		chash_fleet_mark(&ring, server, expected.servers[number].down);
	} else if (operation == 19 && ring.servers.count > 0) {
		check_shortcut();
	} else if (operation < 29) {
		uint32_t hash = position_of((uint32_t) take(&input) * 50) + operand % 3 - 1;
		check_list(hash, operation < 26 ? 1 + operation % 3 : SERVERS);
	} else if (operation < 31) {
		rebuild(operation == 29);
	} else {
		check_arcs();
	}
}

/* The change that was cut short may or may not have happened, so the ring is its own model. */
static void check_survivor(void)
{
	chash_server *list[SERVERS];
	chash_server *owner = chash_fleet_owner(&ring, 0);
	chash_ring_sort(&ring);
	CHECK(owner == (chash_fleet_replicas(&ring, 0, SERVERS, list) ? list[0] : NULL));
	CHECK(!owner || chash_fleet_find(&ring, owner->name) == owner);
	rebuild(false);
	CHECK(!owner == !chash_fleet_owner(&ring, 0));
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	input = (chash_bytes){(const char *) data, size};
	start(&input);
	uint8_t rules = take(&input);
	memset(&expected, 0, sizeof(expected));
	expected.search = (chash_search) (rules % 4);
	expected.collision = (chash_collision) (rules / 4 % 3);
	spread = rules / 12 % 4;

	/* The hasher only gives the arcs their range: every position comes from here. */
	chash_layout layout = chash_layout_ring((chash_hasher){.algorithm = &chash_crc32}, 1,
		CHASH_LITERAL("{server}"), expected.search, expected.collision);
	chash_fleet_init(&ring, &layout);
	ring.layout.ring.sort_after = (int64_t[]){-1, 0, 5, INT64_MAX}[take(&input) % 4];

	uint8_t failure = take(&input);
	allocations_left = failure > 192 ? take(&input) : 0;
	if (setjmp(out_of_memory)) {
		check_survivor();
		chash_fleet_free(&ring);
		end_request();
		return 0;
	}
	while (input.length > 0) {
		step();
	}
	allocations_left = 0;
	chash_fleet_free(&ring);
	check_nothing_is_held();
	return 0;
}
