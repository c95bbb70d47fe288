/* Assigns ranges of numbers to servers, and finds the server for a hash. */
#include "core/buckets/buckets.h"
#include "core/host.h"

/* A fleet's `state`: one block, with the arrays after it. */
typedef struct table {
	/* Their owners are indexes into `order`. */
	chash_range *ranges;
	chash_entry *order;
	uint32_t count;
	uint32_t servers;
	/* What a hash is taken modulo, or 0. */
	uint32_t divisor;
	/* Range i is the number i alone, and belongs to server i. */
	bool is_one_each;
} table;

static void put_in_order(const chash_fleet *fleet, chash_entry *order)
{
	chash_order by = {fleet->servers.slots, fleet->layout.precedes};
	uint32_t count = 0;

	CHASH_EACH_SERVER(&fleet->servers, server) {
		order[count++] = (chash_entry) (server - by.slots);
	}
	if (by.precedes != chash_precedes_if_earlier) {
		chash_order_sort(&by, order, count);
	}
}

static void assign_by_weight(const chash_fleet *fleet, table *made)
{
	uint64_t end = 0;
	for (uint32_t i = 0; i < made->servers; i++) {
		end += (uint32_t) chash_layout_effective_weight(
			&fleet->layout, &fleet->servers.slots[made->order[i]]);
		made->ranges[i] = (chash_range){end, i};
	}
	made->count = made->servers;
	made->is_one_each = end == made->servers;
	/* Every hash is below a larger sum, and is its own remainder. */
	made->divisor = end <= UINT32_MAX ? (uint32_t) end : 0;
}

/* Takes the servers that hold no range out of the order, and so out of lists. */
static void drop_servers_without_range(table *made)
{
	uint32_t *new_index =
		memset(chash_alloc(made->servers * sizeof(uint32_t)), 0, made->servers * sizeof(uint32_t));
	uint32_t kept = 0;

	for (uint32_t i = 0; i < made->count; i++) {
		new_index[made->ranges[i].owner] = true;
	}
	for (uint32_t i = 0; i < made->servers; i++) {
		made->order[kept] = made->order[i];
		bool holds = new_index[i];
		new_index[i] = kept;
		kept += holds;
	}
	for (uint32_t i = 0; i < made->count; i++) {
		made->ranges[i].owner = new_index[made->ranges[i].owner];
	}
	made->servers = kept;
	chash_free(new_index);
}

static size_t table_size(const chash_fleet *fleet)
{
	size_t servers = fleet->servers.count;
	return sizeof(table) + servers * sizeof(chash_entry)
		+ (servers + fleet->layout.buckets.more_ranges) * sizeof(chash_range);
}

static void point_to_arrays(table *buckets, uint32_t servers)
{
	buckets->order = (chash_entry *) (buckets + 1);
	buckets->ranges = (chash_range *) (buckets->order + servers);
}

static CHASH_NEVER_INLINE const table *make_table(chash_fleet *fleet)
{
	const chash_layout *layout = &fleet->layout;
	uint32_t servers = fleet->servers.count;
	table *made = chash_alloc(table_size(fleet));

	*made = (table){.servers = servers};
	point_to_arrays(made, servers);
	put_in_order(fleet, made->order);
	if (layout->buckets.assign) {
		made->count = layout->buckets.assign(
			layout, fleet->servers.slots, made->order, servers, made->ranges);
		drop_servers_without_range(made);
	} else {
		assign_by_weight(fleet, made);
	}
	return fleet->state = made;
}

static CHASH_INLINE const table *table_of(chash_fleet *fleet)
{
	return CHASH_LIKELY(fleet->state) ? fleet->state : make_table(fleet);
}

/* The index of a hash's owner in `order`. */
static CHASH_INLINE uint32_t search(const table *buckets, uint32_t hash)
{
	uint32_t number = buckets->divisor ? hash % buckets->divisor : hash;
	return CHASH_LIKELY(buckets->is_one_each)
		? number
		: chash_ranges_search(buckets->ranges, buckets->count, number)->owner;
}

static chash_server *owner(chash_fleet *fleet, uint32_t hash)
{
	const table *buckets = table_of(fleet);
	return CHASH_LIKELY(buckets->count > 0)
		? &fleet->servers.slots[buckets->order[search(buckets, hash)]]
		: NULL;
}

static uint32_t list(
	chash_fleet *fleet, uint32_t hash, uint32_t count, chash_filter filter, chash_server **out)
{
	const table *buckets = table_of(fleet);
	uint32_t at = buckets->count > 0 ? search(buckets, hash) : 0;
	uint32_t found = 0;

	for (uint32_t left = buckets->servers; left > 0 && found < count; left--) {
		chash_server *server = &fleet->servers.slots[buckets->order[at]];
		if (chash_server_passes(server, filter)) {
			out[found++] = server;
		}
		at = at + 1 < buckets->servers ? at + 1 : 0;
	}
	return found;
}

/* For each index into `order`, the slot of the first server from there on that counts. False if
 * there is none. */
static bool find_successors(
	const chash_fleet *fleet, const table *buckets, bool with_down, uint32_t *successors)
{
	uint32_t successor = UINT32_MAX;
	for (uint32_t turn = 2 * buckets->servers; turn > 0; turn--) {
		uint32_t at = (turn - 1) % buckets->servers;
		uint32_t slot = CHASH_SLOT(buckets->order[at]);
		successors[at] = successor =
			chash_server_counts(&fleet->servers.slots[slot], with_down) ? slot : successor;
	}
	return successor != UINT32_MAX;
}

static bool share(chash_fleet *fleet, bool with_down, chash_shares *shares)
{
	const table *buckets = table_of(fleet);
	if (!chash_hasher_is_even(&fleet->layout.hasher, buckets->divisor > 0)) {
		return false;
	}
	uint64_t values = chash_hasher_values(&fleet->layout.hasher);
	uint32_t *successors = chash_alloc((buckets->servers + 1) * sizeof(uint32_t));

	*shares = (chash_shares){
		.ranges = chash_alloc((buckets->count + 1) * sizeof(chash_range)),
		.count = find_successors(fleet, buckets, with_down, successors) ? buckets->count : 0,
		.period = buckets->divisor ? CHASH_MIN(buckets->divisor, values) : values,
		.values = values,
	};
	for (size_t i = 0; i < shares->count; i++) {
		chash_range range = buckets->ranges[i];
		shares->ranges[i] =
			(chash_range){CHASH_MIN(range.end, shares->period), successors[range.owner]};
	}
	chash_free(successors);
	return true;
}

static void complete(chash_fleet *fleet)
{
	table_of(fleet);
}

static void pack(const chash_fleet *fleet, chash_fleet *frozen, char *block)
{
	frozen->state = memcpy(block, fleet->state, table_size(fleet));
	point_to_arrays(frozen->state, fleet->servers.count);
}

const chash_mechanism chash_buckets_mechanism = {
	.owner = owner,
	.list = list,
	.share = share,
	.complete = complete,
	.packed_size = table_size,
	.pack = pack,
};
