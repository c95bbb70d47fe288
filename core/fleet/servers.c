/* The servers of a fleet: an array in the order added, and a hash index of their names. */
#include "core/fleet/servers.h"
#include "core/hash/xxh3.h"
#include "core/host.h"

#define FIRST_CAPACITY 16

/* The index is so sparse that the first cell is nearly always the right one. */
#define CELLS_PER_SLOT 4

chash_numbers *chash_numbers_alloc(uint32_t count)
{
	chash_numbers *list = chash_alloc(sizeof(chash_numbers) + count * sizeof(uint32_t));
	list->count = count;
	return list;
}

static chash_numbers *copy_numbers(const chash_numbers *list)
{
	if (!list) {
		return NULL;
	}
	chash_numbers *copy = chash_numbers_alloc(list->count);
	memcpy(copy->items, list->items, list->count * sizeof(uint32_t));
	return copy;
}

static uint32_t first_cell(const chash_servers *servers, uint64_t hash)
{
	return (uint32_t) ((hash >> 32) * servers->capacity * CELLS_PER_SLOT >> 32);
}

static uint32_t next_cell(const chash_servers *servers, uint32_t cell)
{
	return cell + 1 == CELLS_PER_SLOT * servers->capacity ? 0 : cell + 1;
}

static CHASH_INLINE bool has_name(const chash_server *server, chash_bytes name, uint64_t hash)
{
	return server->name_hash == hash && server->state != CHASH_REMOVED
		&& chash_bytes_equal(server->name, name);
}

/* The cell of the server that has this name, or else the empty one where the search ends. */
static CHASH_INLINE uint32_t *cell_for(
	const chash_servers *servers, chash_bytes name, uint64_t hash)
{
	uint32_t cell = first_cell(servers, hash);
	for (uint32_t held; (held = servers->cells[cell]);) {
		if (held <= servers->used && has_name(&servers->slots[held - 1], name, hash)) {
			break;
		}
		cell = next_cell(servers, cell);
	}
	return &servers->cells[cell];
}

chash_server *chash_servers_find(const chash_servers *servers, chash_bytes name, uint64_t hash)
{
	uint32_t held = servers->count > 0 ? *cell_for(servers, name, hash) : 0;
	return held ? &servers->slots[held - 1] : NULL;
}

static void index_slot(chash_servers *servers, uint32_t slot)
{
	uint32_t cell = first_cell(servers, servers->slots[slot].name_hash);
	while (
		servers->cells[cell] && servers->slots[servers->cells[cell] - 1].state != CHASH_REMOVED) {
		cell = next_cell(servers, cell);
	}
	servers->cells[cell] = slot + 1;
}

static void index_all(chash_servers *servers)
{
	servers->foreseen = 0;
	memset(servers->cells, 0, sizeof(uint32_t) * CELLS_PER_SLOT * servers->capacity);
	CHASH_EACH_SERVER(servers, server) {
		index_slot(servers, (uint32_t) (server - servers->slots));
	}
}

void chash_servers_end_foresight(chash_servers *servers)
{
	if (servers->foreseen > servers->used) {
		index_all(servers);
	}
	servers->foreseen = 0;
}

/* The slots and the cells share one block, so that growing is a single allocation. */
size_t chash_servers_size(uint32_t capacity)
{
	return capacity * (sizeof(chash_server) + CELLS_PER_SLOT * sizeof(uint32_t));
}

static void resize(chash_servers *servers, uint32_t capacity)
{
	servers->slots = chash_realloc(servers->slots, chash_servers_size(capacity));
	servers->cells = (uint32_t *) (servers->slots + capacity);
	servers->capacity = capacity;
	index_all(servers);
}

void chash_servers_reserve(chash_servers *servers, uint32_t extra)
{
	if (servers->used + extra > servers->capacity) {
		uint32_t doubled = CHASH_MAX(2 * servers->capacity, FIRST_CAPACITY);
		resize(servers, CHASH_MAX(servers->used + extra, doubled));
	}
}

/* There is room, and the caller puts the slot in the index. */
static CHASH_INLINE chash_server *fill_next_slot(
	chash_servers *servers, chash_bytes name, uint64_t hash)
{
	name.data = chash_name_retain(name.data);
	servers->are_all_borrowed = false;

	chash_server *server = &servers->slots[servers->used++];
	*server = (chash_server){.name = name, .name_hash = hash, .state = CHASH_UP};
	servers->count++;
	return server;
}

chash_server *chash_servers_append(chash_servers *servers, chash_bytes name, uint64_t hash)
{
	chash_servers_reserve(servers, 1);
	chash_server *server = fill_next_slot(servers, name, hash);
	index_slot(servers, servers->used - 1);
	return server;
}

/* One search serves both to look for the name and to find its cell. */
chash_server *chash_servers_append_new(chash_servers *servers, chash_bytes name)
{
	uint64_t hash = chash_xxh3_digest(name);
	uint32_t *cell = cell_for(servers, name, hash);

	if (*cell) {
		return NULL;
	}
	chash_server *server = fill_next_slot(servers, name, hash);
	*cell = servers->used;
	return server;
}

/* In two loops, so that no name's hash waits for the cell of the one before. */
bool chash_servers_take_names(
	chash_servers *servers, uint32_t count, double weight, uint32_t points)
{
	chash_servers set = *servers;
	set.used = count;

	for (chash_server *server = set.slots; server < set.slots + count; server++) {
		chash_bytes name = {chash_name_retain(server->name.data), server->name.length};
		*server = (chash_server){.name = name, .weight = weight, .points = points};
		server->name_hash = chash_xxh3_digest(name);
	}
	servers->used = servers->count = count;
	servers->points = count * points;

	for (uint32_t slot = 0; slot < count; slot++) {
		const chash_server *server = &set.slots[slot];
		uint32_t *cell = cell_for(&set, server->name, server->name_hash);
		if (*cell) {
			return false;
		}
		*cell = slot + 1;
	}
	return true;
}

uint32_t chash_servers_intern(chash_servers *servers, chash_bytes name, uint64_t hash)
{
	uint32_t held = servers->count > 0 ? *cell_for(servers, name, hash) : 0;
	if (held) {
		return held - 1;
	}
	chash_servers_append(servers, name, hash);
	return servers->used - 1;
}

static void release(chash_server *server)
{
	chash_name_release(server->name.data);
	if (server->positions || server->cleared) {
		chash_free(server->positions);
		chash_free(server->cleared);
	}
}

void chash_servers_remove(chash_servers *servers, chash_server *server)
{
	servers->count--;
	servers->points -= server->points;
	release(server);
	*server = (chash_server){.state = CHASH_REMOVED};
}

void chash_servers_compact(chash_servers *servers)
{
	uint32_t kept = 0;
	CHASH_EACH_SERVER(servers, server) {
		servers->slots[kept++] = *server;
	}
	servers->used = kept;
	index_all(servers);
}

chash_servers chash_servers_pack(const chash_servers *servers, void *block)
{
	chash_servers packed = *servers;
	packed.slots = block;
	packed.cells = (uint32_t *) (packed.slots + servers->used);
	packed.capacity = servers->used;
	if (servers->capacity == servers->used) {
		memcpy(block, servers->slots, chash_servers_size(servers->used));
	} else {
		memcpy(block, servers->slots, servers->used * sizeof(chash_server));
		index_all(&packed);
	}
	return packed;
}

chash_servers chash_servers_copy(const chash_servers *servers)
{
	if (servers->used == 0) {
		return (chash_servers){0};
	}
	chash_servers copy =
		chash_servers_pack(servers, chash_alloc(chash_servers_size(servers->used)));
	if (!copy.are_all_borrowed) {
		CHASH_EACH_SERVER(&copy, server) {
			server->positions = copy_numbers(server->positions);
			server->cleared = copy_numbers(server->cleared);
			server->name.data = chash_name_retain(server->name.data);
		}
	}
	return copy;
}

void chash_servers_free(chash_servers *servers)
{
	if (!servers->are_all_borrowed) {
		CHASH_EACH_SERVER(servers, server) {
			release(server);
		}
	}
	chash_free(servers->slots);
	*servers = (chash_servers){0};
}
