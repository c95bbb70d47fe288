/* A naive ring for tests/fuzz/ring.c: an unordered heap of points, searched from end to end. */
#include "core/layout/layouts.h"
#include "tests/core/check.h"

#define SERVERS 40
#define MAX_POINTS_OF_SERVER 120

/* A server is a number, and a smaller number has the bytewise smaller name. */
typedef struct model {
	chash_search search;
	chash_collision collision;
	struct {
		bool present;
		bool down;
		uint32_t count;
		uint32_t positions[MAX_POINTS_OF_SERVER];
	} servers[SERVERS];
	struct {
		uint32_t position;
		int server;
	} points[SERVERS * MAX_POINTS_OF_SERVER];
	size_t count;
} model;

/* Drops the points on a position: those of one server, or for -1 all of them. */
static void model_clear(model *ring, uint32_t position, int server)
{
	for (size_t i = 0; i < ring->count;) {
		if (ring->points[i].position == position
			&& (server < 0 || ring->points[i].server == server)) {
			ring->points[i] = ring->points[--ring->count];
		} else {
			i++;
		}
	}
}

static void model_remove(model *ring, int server)
{
	for (uint32_t i = 0; ring->servers[server].present && i < ring->servers[server].count; i++) {
		model_clear(
			ring, ring->servers[server].positions[i], ring->collision == CHASH_SHARE ? server : -1);
	}
	ring->servers[server].present = false;
}

static void model_add(model *ring, int server, const uint32_t *positions, uint32_t count)
{
	ring->servers[server].down &= ring->servers[server].present;
	model_remove(ring, server);
	ring->servers[server].present = true;
	ring->servers[server].count = count;
	for (uint32_t i = 0; i < count; i++) {
		bool taken = false;
		ring->servers[server].positions[i] = positions[i];
		if (ring->collision == CHASH_REPLACE) {
			model_clear(ring, positions[i], -1);
		}
		for (size_t at = 0; ring->collision == CHASH_KEEP && at < ring->count; at++) {
			taken |= ring->points[at].position == positions[i];
		}
		if (!taken) {
			ring->points[ring->count].position = positions[i];
			ring->points[ring->count++].server = server;
		}
	}
}

/* Writes all servers that are up and hold a point, nearest first, and returns how many. */
static uint32_t model_list(const model *ring, uint32_t hash, int *out)
{
	bool upwards = ring->search == CHASH_AT_OR_AFTER || ring->search == CHASH_AFTER;
	bool strict = ring->search == CHASH_AFTER || ring->search == CHASH_BEFORE;
	uint64_t distances[SERVERS];
	uint32_t found = 0;

	memset(distances, 0xff, sizeof(distances));
	for (size_t i = 0; i < ring->count; i++) {
		int server = ring->points[i].server;
		uint64_t distance =
			upwards ? ring->points[i].position - hash : hash - ring->points[i].position;
		distance = strict && distance == 0 ? CHASH_FULL_RANGE : distance;
		distances[server] = CHASH_MIN(distances[server], distance);
	}
	for (int server = 0; server < SERVERS; server++) {
		if (distances[server] != UINT64_MAX && !ring->servers[server].down) {
			uint32_t at = found++;
			for (; at > 0 && distances[out[at - 1]] > distances[server]; at--) {
				out[at] = out[at - 1];
			}
			out[at] = server;
		}
	}
	return found;
}
