/* Names that are more than an address. */
#include "layout/address.h"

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

chash_doubt chash_address_doubt(chash_bytes name)
{
	const char *comma = memchr(name.data, ',', name.length);
	const char *query = memchr(name.data, '?', name.length);
	chash_bytes port = chash_address_port(name);
	chash_bytes address;

	if (comma) {
		return (chash_doubt){"it looks like several servers, which must be given apart",
			first_part(name, comma), ""};
	}
	if (query && find(name, CHASH_LITERAL("weight="))) {
		return (chash_doubt){
			"its weight is not read from it, and must be given apart", first_part(name, query), ""};
	}
	if (ends_in_weight(name, &address)) {
		return (chash_doubt){
			"its last number is not read as a weight, which must be given apart", address, ""};
	}
	if (port.length > 1 && port.data[0] == '0') {
		return (chash_doubt){
			"Predis drops the leading zeros of a port", first_part(name, port.data), "PORT"};
	}
	return (chash_doubt){0};
}

chash_doubt chash_address_doubt_url(chash_bytes name)
{
	const char *slashes = find(name, CHASH_LITERAL("//"));
	if (slashes && slashes > name.data && slashes[-1] == ':') {
		size_t scheme = (size_t) (slashes + 2 - name.data);
		return (chash_doubt){"its scheme is no part of what the client hashes",
			{name.data + scheme, name.length - scheme}, ""};
	}
	return chash_address_doubt(name);
}
