/* Adds up the flows between servers, from keys or from exact shares. */
#include "core/fleet/flows.h"
#include "core/fleet/range_diff.h"
#include "core/fleet/rendezvous_diff.h"
#include "core/host.h"

#define FIRST_CAPACITY 64

uint32_t chash_flows_name(chash_flows *flows, const chash_server *server)
{
	return chash_servers_intern(&flows->names, server->name, server->name_hash);
}

static chash_flow *cell_for(chash_flow *cells, size_t capacity, uint32_t from, uint32_t to)
{
	size_t at = (size_t) (((uint64_t) from << 32 | to) * 0x9e3779b97f4a7c15u >> 32);
	for (;; at++) {
		chash_flow *cell = &cells[at & (capacity - 1)];
		if (cell->amount == 0 || (cell->from == from && cell->to == to)) {
			return cell;
		}
	}
}

static void grow(chash_flows *flows)
{
	size_t capacity = CHASH_MAX(2 * flows->capacity, FIRST_CAPACITY);
	chash_flow *cells =
		memset(chash_alloc(capacity * sizeof(chash_flow)), 0, capacity * sizeof(chash_flow));

	for (size_t i = 0; i < flows->capacity; i++) {
		chash_flow flow = flows->cells[i];
		if (flow.amount > 0) {
			*cell_for(cells, capacity, flow.from, flow.to) = flow;
		}
	}
	chash_free(flows->cells);
	flows->cells = cells;
	flows->capacity = capacity;
}

static void add_to_cell(void *context, uint32_t from, uint32_t to, double amount)
{
	chash_flows *flows = context;
	if (from == to || !(amount > 0)) {
		return;
	}
	if (flows->count >= flows->capacity - flows->capacity / 8) {
		grow(flows);
	}
	chash_flow *cell = cell_for(flows->cells, flows->capacity, from, to);
	flows->count += cell->amount == 0;
	*cell = (chash_flow){from, to, cell->amount + amount};
}

static void add_to_moved(void *context, uint32_t from, uint32_t to, double amount)
{
	((chash_flows *) context)->moved += from == to ? 0 : amount;
}

void chash_flows_count(chash_flows *flows, uint32_t from, uint32_t to)
{
	add_to_cell(flows, from, to, 1);
	add_to_moved(flows, from, to, 1);
	flows->total++;
}

/* Gives the owners their numbers among the names, in place of their slots. */
static void renumber(
	chash_flows *flows, chash_shares *shares, const chash_servers *servers, uint32_t owners)
{
	uint32_t *numbers = chash_alloc(servers->used * sizeof(uint32_t));
	double *weights = shares->weights
		? memset(chash_alloc(owners * sizeof(double)), 0, owners * sizeof(double))
		: NULL;

	CHASH_EACH_SERVER(servers, server) {
		size_t slot = (size_t) (server - servers->slots);
		numbers[slot] = chash_flows_name(flows, server);
		if (weights) {
			weights[numbers[slot]] = shares->weights[slot];
		}
	}
	for (size_t i = 0; shares->ranges && i < shares->count; i++) {
		shares->ranges[i].owner = numbers[shares->ranges[i].owner];
	}
	chash_free(shares->weights);
	chash_free(numbers);
	shares->weights = weights;
	shares->owners = owners;
}

void chash_flows_compare_shares(
	chash_flows *flows, const chash_servers *from, const chash_servers *to)
{
	renumber(flows, &flows->from, from, from->count + to->count);
	renumber(flows, &flows->to, to, from->count + to->count);
	if (flows->from.weights && flows->to.weights) {
		chash_rendezvous_total total =
			chash_rendezvous_diff_total(flows->from.weights, flows->to.weights, flows->from.owners);
		flows->moved = total.moved;
		flows->total = 1;
		flows->are_too_many = (double) total.pairs > CHASH_MAX_DIFF_STEPS;
	} else {
		flows->total = chash_range_diff(&flows->from, &flows->to, add_to_moved, flows);
	}
	flows->moved = CHASH_MIN(flows->moved, flows->total);
}

void chash_flows_expand(chash_flows *flows)
{
	if (flows->from.count > 0) {
		/* An earlier try may have run out of memory. */
		chash_free(flows->cells);
		flows->cells = NULL;
		flows->capacity = flows->count = 0;
		chash_range_diff(&flows->from, &flows->to, add_to_cell, flows);
	}
}

void chash_flows_free(chash_flows *flows)
{
	chash_servers_free(&flows->names);
	chash_free(flows->cells);
	chash_shares_free(&flows->from);
	chash_shares_free(&flows->to);
	*flows = (chash_flows){.cells = NULL};
}
