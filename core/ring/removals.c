/* Notes the positions that removals clear, and clears them. */
#include "core/ring/removals.h"
#include "core/host.h"
#include "core/ring/sort.h"

static void make_room(chash_removals *removals, uint32_t runs, uint32_t points)
{
	chash_unsorted *noted = &removals->positions;
	if (runs > removals->room_for_runs) {
		noted->starts = chash_realloc(noted->starts, (2 * (size_t) runs + 1) * sizeof(uint32_t));
		removals->slots_used =
			chash_realloc(removals->slots_used, 2 * (size_t) runs * sizeof(uint32_t));
		removals->room_for_runs = 2 * runs;
	}
	if (points >= removals->room_for_points) {
		uint32_t room = CHASH_MAX(points + 1, 2 * removals->room_for_points);
		noted->points = chash_realloc(noted->points, room * sizeof(uint32_t));
		removals->room_for_points = room;
	}
}

void chash_removals_note(
	chash_removals *removals, const chash_fleet *fleet, const chash_server *server)
{
	chash_unsorted *noted = &removals->positions;
	uint32_t start = chash_unsorted_point_count(noted);

	make_room(removals, noted->count + 1, start + server->points);
	chash_points_write(&fleet->layout, server, NULL, server->points, noted->points + start);
	removals->slots_used[noted->count] = fleet->servers.used;
	removals->removed_slot = (uint32_t) (server - fleet->servers.slots);
	noted->starts[noted->count++] = start;
	noted->starts[noted->count] = start + server->points;
}

void chash_removals_apply(chash_removals *removals, chash_table *table, const chash_order *order)
{
	/* Sorted, so that each position is cleared only once, by the last removal that has it. */
	chash_table sorted = chash_table_sort(&removals->positions, NULL);

	for (uint32_t i = 0; i < sorted.count; i++) {
		chash_entry entry = sorted.entries[i];
		if (i + 1 == sorted.count || CHASH_POSITION(entry ^ sorted.entries[i + 1]) != 0) {
			chash_table_clear(table, CHASH_POSITION(entry), removals->slots_used[CHASH_SLOT(entry)],
				removals->removed_slot, order);
		}
	}
	chash_table_free(&sorted);
	chash_removals_free(removals);
}

chash_removals chash_removals_copy(const chash_removals *removals)
{
	const chash_unsorted *noted = &removals->positions;
	chash_removals copy = {.positions.count = noted->count, .removed_slot = removals->removed_slot};

	if (noted->count > 0) {
		make_room(&copy, noted->count, chash_unsorted_point_count(noted));
		memcpy(copy.positions.points, noted->points,
			chash_unsorted_point_count(noted) * sizeof(uint32_t));
		memcpy(copy.positions.starts, noted->starts, (noted->count + 1) * sizeof(uint32_t));
		memcpy(copy.slots_used, removals->slots_used, noted->count * sizeof(uint32_t));
	}
	return copy;
}

void chash_removals_free(chash_removals *removals)
{
	chash_unsorted_free(&removals->positions);
	chash_free(removals->slots_used);
	*removals = (chash_removals){0};
}
