/* Checks server names that should be addresses, and warns of those that hold more. */
#include "core/layout/address.h"

bool chash_address_is_whole(const chash_layout *layout, chash_bytes name)
{
	(void) layout;
	if (chash_bytes_start_with(name, CHASH_LITERAL("/"))) {
		return true;
	}
	return chash_address_has_port(name) && !memchr(name.data, '/', name.length);
}

static chash_bytes first_part(chash_bytes name, const char *end)
{
	return (chash_bytes){name.data, (size_t) (end - name.data)};
}

/* host:port:weight, where the host is no bare IPv6 address. */
static bool ends_in_weight(chash_bytes name, chash_bytes *address)
{
	chash_bytes last = chash_address_port(name);
	*address = first_part(name, last.data - (last.length > 0));
	chash_bytes port = last.length > 0 ? chash_address_port(*address) : last;
	if (port.length == 0) {
		return false;
	}
	chash_bytes host = first_part(name, port.data - 1);
	const char *colon = memchr(host.data, ':', host.length);
	return !colon || host.data[host.length - 1] == ']' || colon[1] == '/';
}

static const char *find(chash_bytes name, chash_bytes text)
{
	const char *at = memchr(name.data, text.data[0], name.length);
	for (const char *end = name.data + name.length; at;
		 at = memchr(at + 1, text.data[0], (size_t) (end - at - 1))) {
		if (chash_bytes_start_with((chash_bytes){at, (size_t) (end - at)}, text)) {
			return at;
		}
	}
	return NULL;
}

/* The top bit of some byte is set if the word has this character. */
static CHASH_INLINE uint64_t look_for(uint64_t word, char sign)
{
	word ^= CHASH_EACH_BYTE(sign);
	return (word - CHASH_EACH_BYTE(1)) & ~word;
}

/* A quick test that lets most ordinary names pass: the host has none of , : / ? and the port no
 * leading zero. */
static CHASH_INLINE bool is_plainly_an_address(chash_bytes name)
{
	chash_bytes port = chash_address_port(name);
	size_t host = name.length - port.length - (port.length > 0);
	uint64_t found = 0;

	if (host < 8 || (port.length > 0 && port.data[0] == '0')) {
		return false;
	}
	for (size_t at = 0; at < host; at += 8) {
		uint64_t word;
		memcpy(&word, name.data + CHASH_MIN(at, host - 8), sizeof(word));
		found |= look_for(word, ',') | look_for(word, ':')
			| look_for(word | CHASH_EACH_BYTE('/' ^ '?'), '?');
	}
	return !(found & CHASH_EACH_BYTE(0x80));
}

static CHASH_NEVER_INLINE chash_name_warning address_warning(chash_bytes name)
{
	const char *comma = memchr(name.data, ',', name.length);
	const char *query = memchr(name.data, '?', name.length);
	chash_bytes port = chash_address_port(name);
	chash_bytes address;

	if (comma) {
		return (chash_name_warning){"it looks like several servers, which must be given apart",
			first_part(name, comma), ""};
	}
	if (query && find(name, CHASH_LITERAL("weight="))) {
		return (chash_name_warning){
			"its weight is not read from it, and must be given apart", first_part(name, query), ""};
	}
	if (ends_in_weight(name, &address)) {
		return (chash_name_warning){
			"its last number is not read as a weight, which must be given apart", address, ""};
	}
	if (port.length > 1 && port.data[0] == '0') {
		return (chash_name_warning){
			"Predis drops the leading zeros of a port", first_part(name, port.data), "PORT"};
	}
	return (chash_name_warning){0};
}

static CHASH_NEVER_INLINE chash_name_warning url_warning(chash_bytes name)
{
	const char *slashes = find(name, CHASH_LITERAL("//"));
	if (slashes && slashes > name.data && slashes[-1] == ':') {
		size_t scheme = (size_t) (slashes + 2 - name.data);
		return (chash_name_warning){"its scheme is no part of what the client hashes",
			{name.data + scheme, name.length - scheme}, ""};
	}
	return address_warning(name);
}

chash_name_warning chash_address_warning(chash_bytes name)
{
	return CHASH_LIKELY(is_plainly_an_address(name)) ? (chash_name_warning){0}
													 : address_warning(name);
}

chash_name_warning chash_url_warning(chash_bytes name)
{
	return CHASH_LIKELY(is_plainly_an_address(name)) ? (chash_name_warning){0} : url_warning(name);
}
