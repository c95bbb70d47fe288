/* Server names read as host and port, for the peers that do so. */
#ifndef CHASH_CORE_LAYOUT_ADDRESS_H
#define CHASH_CORE_LAYOUT_ADDRESS_H

#include "core/fleet/layout.h"

/* The digits after the name's last colon; empty if it does not end that way. */
static inline chash_bytes chash_address_port(chash_bytes name)
{
	size_t start = name.length;
	while (start > 0 && name.data[start - 1] >= '0' && name.data[start - 1] <= '9') {
		start--;
	}
	bool after_colon = start > 1 && name.data[start - 1] == ':';
	return (chash_bytes){name.data + start, after_colon ? name.length - start : 0};
}

static inline bool chash_address_has_port(chash_bytes name)
{
	return chash_address_port(name).length > 0;
}

/* The name without memcached's default port. */
static inline chash_bytes chash_address_short_id(chash_bytes name)
{
	if (chash_bytes_end_with(name, CHASH_LITERAL(":11211"))) {
		name.length -= CHASH_LITERAL(":11211").length;
	}
	return name;
}

/* For a layout's `accepts_name`: host:port with no scheme, or a socket's path. */
bool chash_address_is_whole(const chash_layout *layout, chash_bytes name);

/* For a layout's `name_warning`: several servers in one name, a weight in it, or a port with
 * leading zeros. */
chash_name_warning chash_address_warning(chash_bytes name);

/* As chash_address_warning(), and also for a URL's scheme. */
chash_name_warning chash_url_warning(chash_bytes name);

#endif
