/* Packs a ring's struct, entries, index and shortcut, in that order. */
#include "core/ring/pack.h"
#include "core/ring/points.h"
#include "core/ring/shortcut.h"

void chash_ring_complete(chash_fleet *fleet)
{
	if (chash_ring_sort(fleet)->needs_only_search) {
		chash_ring_make_shortcut(fleet);
	}
}

size_t chash_ring_packed_size(const chash_fleet *fleet)
{
	const chash_ring *ring = fleet->state;
	uint32_t points = ring ? ring->table.count : fleet->servers.points;
	uint32_t buckets = ring ? ring->table.buckets : CHASH_MAX(points, 1);
	size_t shortcut = !ring || fleet->shortcut ? chash_ring_shortcut_size(points) : 0;
	return sizeof(chash_ring) + chash_table_entries_size(points) + chash_table_index_size(buckets)
		+ shortcut;
}

void chash_ring_pack(const chash_fleet *fleet, chash_fleet *frozen, char *block)
{
	chash_ring *ring = frozen->state = memcpy(block, fleet->state, sizeof(chash_ring));
	size_t entries = chash_table_entries_size(ring->table.count);
	size_t index = chash_table_index_size(ring->table.buckets);

	block += sizeof(chash_ring);
	ring->is_frozen = true;
	ring->table.entries = memcpy(block, ring->table.entries, entries);
	ring->table.index = memcpy(block + entries, ring->table.index, index);
	if (fleet->shortcut) {
		frozen->shortcut = memcpy(
			block + entries + index, fleet->shortcut, chash_ring_shortcut_size(ring->table.count));
		frozen->shortcut_shift = fleet->shortcut_shift;
	}
}
