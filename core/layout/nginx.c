/* nginx's upstream directive "hash", with and without "consistent". */
#include "core/hash/crc32.h"
#include "core/layout/address.h"
#include "core/layout/label.h"
#include "core/layout/layouts.h"
#include "core/ring/ring.h"

#define SOCKET CHASH_LITERAL("unix:")

/* Each point is the CRC of host, a NUL, port, and the point before it. */
static void place(const chash_layout *layout, const chash_server *server,
	const chash_fleet_totals *totals, uint32_t count, uint32_t *out)
{
	(void) layout;
	(void) totals;
	chash_bytes host = server->name;
	chash_bytes port = chash_address_port(host);
	if (chash_bytes_start_with(host, SOCKET)) {
		host = (chash_bytes){host.data + SOCKET.length, host.length - SOCKET.length};
		port.length = 0;
	} else if (port.length > 0) {
		host.length -= port.length + 1;
	}

	uint32_t state = chash_crc32_update(CHASH_CRC32_START, host.data, host.length);
	state = chash_crc32_update(state, "", 1);
	state = chash_crc32_update(state, port.data, port.length);
	for (uint32_t i = 0, point = 0; i < count; i++) {
		out[i] = point = ~chash_crc32_update_word(state, point);
	}
}

chash_layout chash_layout_nginx(bool is_consistent)
{
	if (!is_consistent) {
		return chash_layout_buckets(&chash_crc32_15);
	}
	return (chash_layout){
		.mechanism = &chash_ring_mechanism,
		.hasher = {.algorithm = &chash_crc32},
		.ring.count = chash_label_count,
		.ring.place = place,
		.ring.replicas = 160,
		.precedes = chash_precedes_if_earlier,
		.validation.weights = CHASH_WEIGHTS_WHOLE,
		.validation.name_warning = chash_url_warning,
		.validation.counts_repeats = true,
	};
}
