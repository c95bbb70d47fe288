/* Redis Cluster's slots: as a map gives them, or as `redis-cli --cluster create` assigns them. */
#include "core/hash/crc16.h"
#include "core/host.h"
#include "core/layout/layouts.h"

#include <math.h>

/* redis-cli counts in single precision. `volatile` keeps a compiler from widening it. */
static uint32_t assign_evenly(const chash_layout *layout, const chash_server *slots,
	const chash_entry *order, uint32_t servers, chash_range *out)
{
	(void) layout;
	(void) slots;
	(void) order;
	volatile float step = CHASH_REDIS_SLOTS / (float) servers;
	volatile float cursor = 0;
	uint32_t count = 0;

	for (uint64_t end = 0; end < CHASH_REDIS_SLOTS; count++) {
		cursor += step;
		volatile float last = cursor - 1;
		uint64_t wanted = count + 1 == servers ? CHASH_REDIS_SLOTS : (uint64_t) floor(last + 1.5);
		end = CHASH_MIN(CHASH_MAX(wanted, end + 1), CHASH_REDIS_SLOTS);
		out[count] = (chash_range){end, count};
	}
	return count;
}

/* The number of names if it is none of them. */
static uint32_t index_of(const chash_slot_map *map, chash_bytes name)
{
	for (uint32_t low = 0, high = map->name_count; low < high;) {
		uint32_t middle = low + (high - low) / 2;
		int order = chash_bytes_compare(name, map->names[middle]);
		if (order == 0) {
			return middle;
		}
		*(order < 0 ? &high : &low) = middle + (order > 0);
	}
	return map->name_count;
}

static bool fits(const chash_layout *layout, chash_bytes name)
{
	const chash_slot_map *map = layout->table;
	return index_of(map, name) < map->name_count;
}

static double count_slots(const chash_layout *layout, const chash_server *server)
{
	const chash_slot_map *map = layout->table;
	return map->slot_counts[index_of(map, server->name)];
}

/* No other server may take the slots of one that is missing: its keys are not there. */
static uint32_t assign_by_map(const chash_layout *layout, const chash_server *slots,
	const chash_entry *order, uint32_t servers, chash_range *out)
{
	const chash_slot_map *map = layout->table;
	size_t size = map->name_count * sizeof(uint32_t);
	uint32_t *ranks = memset(chash_alloc(size), 0xff, size);
	uint32_t count = map->range_count;

	for (uint32_t rank = 0; rank < servers; rank++) {
		ranks[index_of(map, slots[order[rank]].name)] = rank;
	}
	for (uint32_t i = 0; i < count; i++) {
		out[i] = (chash_range){map->ranges[i].end, ranks[map->ranges[i].owner]};
		count = out[i].owner == UINT32_MAX ? 0 : count;
	}
	chash_free(ranks);
	return count;
}

chash_layout chash_layout_redis_cluster(const chash_slot_map *map)
{
	chash_layout layout = chash_layout_buckets(&chash_redis_slot);
	layout.validation.weights = CHASH_WEIGHTS_NONE;
	layout.buckets.assign = assign_evenly;
	if (map) {
		layout.buckets.assign = assign_by_map;
		layout.table = map;
		layout.effective_weight = count_slots;
		layout.buckets.more_ranges = map->range_count;
		layout.buckets.no_server_reason = "every server that has slots must be added";
		layout.validation.accepts_name = fits;
		layout.validation.name_rule = "it is not among the servers that the slots were given for";
	}
	return layout;
}
