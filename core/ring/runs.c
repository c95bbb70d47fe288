/* Makes the points of servers, and answers a ring's first lookups by scanning them. */
#include "core/ring/runs.h"
#include "core/hash/kernels.h"
#include "core/host.h"

static chash_census survey(const chash_servers *servers)
{
	chash_census census = {.servers = servers->count};
	CHASH_EACH_SERVER(servers, server) {
		census.total_weight += server->weight;
		census.top_weight = CHASH_MAX(census.top_weight, server->weight);
	}
	return census;
}

static uint32_t count_points(
	const chash_layout *layout, const chash_server *server, const chash_census *census)
{
	if (layout->uses_census && server->state != CHASH_GONE) {
		return (uint32_t) layout->count(layout, server->weight, census);
	}
	return server->points;
}

void chash_runs_place(const chash_layout *layout, const chash_server *server,
	const chash_census *census, uint32_t count, uint32_t *out)
{
	if (count == 0) {
		return;
	}
	if (server->positions) {
		memcpy(out, server->positions->items, count * sizeof(uint32_t));
	} else {
		layout->place(layout, server, census, count, out);
	}
	if (chash_layout_flip(layout)) {
		chash_kernels->xor_each(out, chash_layout_flip(layout), count, out);
	}
}

/* Returns how many points are left. */
static uint32_t drop_cleared(const chash_list *cleared, uint32_t *points, uint32_t count)
{
	uint32_t dropped = 0;
	for (uint32_t i = 0; i < count; i++) {
		if (dropped < cleared->count && cleared->items[dropped] == i) {
			dropped++;
		} else {
			points[i - dropped] = points[i];
		}
	}
	return count - dropped;
}

chash_list *chash_runs_make_one(const chash_layout *layout, const chash_server *server)
{
	chash_list *points = chash_list_alloc(server->points);
	chash_runs_place(layout, server, NULL, server->points, points->items);
	return points;
}

void chash_runs_extend(chash_runs *runs, const chash_layout *layout, const chash_servers *servers)
{
	const chash_server *slots = servers->slots + runs->first_slot;
	uint32_t wanted = servers->used - runs->first_slot;
	chash_census census = layout->uses_census ? survey(servers) : (chash_census){0};

	runs->starts = chash_realloc(runs->starts, (2 * (size_t) wanted + 1) * sizeof(uint32_t));
	uint32_t *sizes = runs->starts + wanted + 1;
	uint32_t end = chash_runs_points(runs);
	size_t total = end;
	for (uint32_t run = runs->count; run < wanted; run++) {
		sizes[run] = count_points(layout, &slots[run], &census);
		total += sizes[run];
	}
	runs->points = chash_realloc(runs->points, CHASH_MAX(total, 1) * sizeof(uint32_t));

	for (uint32_t run = runs->count; run < wanted; run++) {
		const chash_server *server = &slots[run];
		uint32_t *points = runs->points + end;
		runs->starts[run] = end;
		chash_runs_place(layout, server, &census, sizes[run], points);
		end += server->cleared ? drop_cleared(server->cleared, points, sizes[run]) : sizes[run];
	}
	runs->starts[wanted] = end;
	runs->count = wanted;
}

chash_server *chash_runs_nearest(
	const chash_runs *runs, chash_server *slots, uint32_t probe, bool backwards)
{
	uint32_t point =
		chash_kernels->nearest(runs->points, chash_runs_points(runs), probe, backwards);
	if (point == CHASH_TIED) {
		return NULL;
	}
	/* Runs are usually all of one length. */
	uint32_t run = point / CHASH_MAX(runs->starts[1], 1);
	if (CHASH_LIKELY(
			run < runs->count && runs->starts[run] <= point && point < runs->starts[run + 1])) {
		return &slots[run];
	}
	run = 0;
	for (uint32_t span = runs->count; span > 1; span -= span / 2) {
		run += runs->starts[run + span / 2] <= point ? span / 2 : 0;
	}
	return &slots[run];
}

static bool has_points(const chash_runs *runs, uint32_t slot)
{
	return runs->starts[slot] < runs->starts[slot + 1];
}

/* The server with the least distance among those that count and are not yet seen. */
static chash_server *next_server(const chash_runs *runs, const chash_layout *layout,
	chash_server *slots, const uint32_t *distances, bool with_down)
{
	chash_server *best = NULL;
	uint32_t least = UINT32_MAX;

	for (uint32_t slot = 0; slot < runs->count; slot++) {
		if (CHASH_LIKELY(distances[slot] > least)) {
			continue;
		}
		chash_server *server = &slots[slot];
		if (chash_server_counts(server, with_down) && !server->seen && has_points(runs, slot)
			&& (!best || distances[slot] < least || layout->precedes(server, best))) {
			best = server;
			least = distances[slot];
		}
	}
	return best;
}

/* Whether another server has taken this position from `server`. Only one that is down or already
 * in the list can have done so without having been chosen itself. */
static bool is_taken(const chash_runs *runs, const chash_layout *layout, const chash_server *slots,
	const chash_server *server, uint32_t position, uint32_t least, const uint32_t *distances)
{
	for (uint32_t slot = 0; slot < runs->count; slot++) {
		if (distances[slot] <= least && &slots[slot] != server) {
			uint32_t distance;
			chash_kernels->distances(runs->points, runs->starts + slot, 1, position, &distance);
			if (distance == 0 && layout->precedes(&slots[slot], server)) {
				return true;
			}
		}
	}
	return false;
}

uint32_t chash_runs_walk(chash_runs *runs, const chash_layout *layout, chash_server *slots,
	uint32_t probe, uint32_t count, bool with_down, chash_server **out)
{
	uint32_t *distances = runs->starts + runs->count + 1;
	uint32_t found = 0;
	bool sure = true;

	chash_kernels->distances(runs->points, runs->starts, runs->count, probe, distances);
	while (found < count && sure) {
		chash_server *server = next_server(runs, layout, slots, distances, with_down);
		if (!server) {
			break;
		}
		uint32_t distance = distances[server - slots];
		sure = !layout->is_exclusive
			|| !is_taken(runs, layout, slots, server, probe + distance, distance, distances);
		server->seen = true;
		out[found++] = server;
	}
	for (uint32_t i = 0; i < found; i++) {
		out[i]->seen = false;
	}
	return sure ? found : CHASH_RUNS_UNSURE;
}

void chash_runs_free(chash_runs *runs)
{
	chash_free(runs->points);
	chash_free(runs->starts);
	*runs = (chash_runs){0};
}
