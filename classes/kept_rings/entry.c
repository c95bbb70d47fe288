/* Makes a kept ring. */
#include "classes/kept_rings/entry.h"
#include "classes/common/row.h"

static size_t name_size(const chash_server *server)
{
	return ZEND_MM_ALIGNED_SIZE(offsetof(chash_kept_name, string.val) + server->name.length + 1);
}

/* The entry and the names come first, and then the frozen fleet's block. */
static size_t block_offset(const chash_fleet *fleet)
{
	size_t size = sizeof(chash_kept);
	CHASH_EACH_SERVER(&fleet->servers, server) {
		size += name_size(server);
	}
	return size;
}

size_t chash_kept_size(const chash_fleet *fleet)
{
	return block_offset(fleet) + chash_frozen_size(fleet);
}

static void move_name(chash_kept *entry, chash_server *server, chash_kept_name *name)
{
	chash_bytes bytes = server->name;
	chash_row row;

	*name = (chash_kept_name){
		.copied = &entry->copied, .port = CHASH_NO_PORT, .string.len = bytes.length};
	if (chash_row_of_name(bytes, &row)) {
		name->host_length = (uint32_t) row.host.length;
		name->port = row.port;
	}
	server->name.data =
		memcpy((char *) name + offsetof(chash_kept_name, string.val), bytes.data, bytes.length + 1);
	entry->is_ordinary &=
		bytes.length > 0 && !chash_layout_name_warning(&entry->frozen.layout, bytes).why;
}

chash_kept *chash_kept_make(const chash_fleet *fleet)
{
	size_t size = chash_kept_size(fleet);
	chash_kept *entry = malloc(size);
	if (!entry) {
		return NULL;
	}
	*entry = (chash_kept){.is_ordinary = fleet->servers.used == fleet->servers.count, .size = size};
	chash_frozen_make(&entry->frozen, fleet, (char *) entry + block_offset(fleet));

	char *next = (char *) (entry + 1);
	CHASH_EACH_SERVER(&entry->frozen.servers, server) {
		move_name(entry, server, (chash_kept_name *) next);
		next += name_size(server);
	}
	return entry;
}

void chash_kept_free(chash_kept *entry)
{
	for (chash_kept_text *text = entry->texts, *next; text; text = next) {
		next = text->next;
		free(text);
	}
	free(entry);
}
