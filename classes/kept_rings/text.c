/* Keeps the text of a server list beside its ring, with the zones that it names. */
#include "classes/kept_rings/text.h"
#include "classes/kept_rings/hints.h"
#include "core/fleet/zones.h"

/* A long list's hint comes from its start. */
#define HINT_BYTES 128

static uint64_t hint_of(const chash_layout *layout, chash_bytes list)
{
	chash_bytes start = {list.data, MIN(list.length, HINT_BYTES)};
	return chash_hint_of(layout, (uint32_t) list.length, start);
}

static bool is_text(const chash_kept_text *text, chash_bytes list)
{
	return text->list.length == list.length && memcmp(text->list.data, list.data, list.length) == 0;
}

static void set_zones(chash_fleet *fleet, const chash_kept_text *text)
{
	/* A fresh fleet numbers its zones in this order too. */
	for (uint32_t zone = 0; zone < text->zone_count; zone++) {
		zend_string *name = chash_string_new(text->zones[zone].data, text->zones[zone].length);
		chash_zones_number(fleet, chash_bytes_of(name));
		zend_string_release(name);
	}
	for (uint32_t slot = 0; text->zone_count > 0 && slot < fleet->servers.used; slot++) {
		fleet->servers.slots[slot].zone = text->zone_of_slot[slot];
	}
}

bool chash_kept_fill_from_text(chash_fleet *fleet, const zend_string *list)
{
	if (!chash_hints_may_help(fleet)) {
		return false;
	}
	uint64_t hint = hint_of(&fleet->layout, chash_bytes_of(list));
	chash_kept *entry;

	for (int way = 0; (entry = chash_hints_next(hint, &fleet->layout, &way));) {
		for (const chash_kept_text *text = entry->texts; text; text = text->next) {
			if (is_text(text, chash_bytes_of(list))) {
				chash_frozen_lend_all(&entry->frozen, fleet);
				chash_store_count_hit(CHASH_G(store), entry);
				set_zones(fleet, text);
				return true;
			}
		}
	}
	return false;
}

static size_t size_of_text(const chash_fleet *fleet, chash_bytes list)
{
	size_t size = sizeof(chash_kept_text) + list.length;
	if (fleet->zones) {
		size += fleet->servers.used * sizeof(uint32_t);
		CHASH_EACH_SERVER(&fleet->zones->names, zone) {
			size += sizeof(chash_bytes) + zone->name.length;
		}
	}
	return size;
}

static chash_bytes move_to(char **next, chash_bytes bytes)
{
	chash_bytes moved = {memcpy(*next, bytes.data, bytes.length), bytes.length};
	*next += bytes.length;
	return moved;
}

/* The block has the struct with its zones, each slot's zone, and then the bytes. */
static void write_text(chash_kept_text *text, const chash_fleet *fleet, chash_bytes list)
{
	text->zone_count = fleet->zones ? fleet->zones->names.used : 0;
	text->zone_of_slot = (uint32_t *) (text->zones + text->zone_count);
	uint32_t slots = fleet->zones ? fleet->servers.used : 0;
	char *next = (char *) (text->zone_of_slot + slots);

	for (uint32_t slot = 0; slot < slots; slot++) {
		text->zone_of_slot[slot] = fleet->servers.slots[slot].zone;
	}
	for (uint32_t zone = 0; zone < text->zone_count; zone++) {
		text->zones[zone] = move_to(&next, fleet->zones->names.slots[zone].name);
	}
	text->list = move_to(&next, list);
}

void chash_kept_note_text(const chash_fleet *fleet, const zend_string *given)
{
	chash_store *store = CHASH_G(store);
	chash_bytes list = chash_bytes_of(given);
	uint64_t digest;

	if (!store || fleet->servers.used == 0 || !chash_frozen_digest(fleet, &digest)) {
		return;
	}
	chash_kept *entry = chash_store_find(store, digest);
	if (!entry || !chash_frozen_matches(&entry->frozen, fleet)) {
		return;
	}
	chash_kept_text *text = entry->texts;
	while (text && !is_text(text, list)) {
		text = text->next;
	}
	if (!text) {
		text = chash_store_add_text(store, entry, size_of_text(fleet, list));
		if (text) {
			write_text(text, fleet, list);
		}
	}
	if (text) {
		chash_hints_add(store, hint_of(&fleet->layout, list), entry);
	}
}
