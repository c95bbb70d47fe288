/* The distributions of libmemcached, and so of php-memcached. */
#include "core/layout/address.h"
#include "core/layout/ketama.h"
#include "core/layout/label.h"

#define UNWEIGHTED_POINTS 100

/* One weight above 1 switches libmemcached to ketama's points, though not to its key hash. */
static bool is_weighted(const chash_fleet_totals *totals)
{
	return totals->max_weight > 1;
}

static double count_points(
	const chash_layout *layout, double weight, const chash_fleet_totals *totals)
{
	return is_weighted(totals) ? chash_ketama_short_ids().ring.count(layout, weight, totals)
							   : UNWEIGHTED_POINTS;
}

static void place(const chash_layout *layout, const chash_server *server,
	const chash_fleet_totals *totals, uint32_t count, uint32_t *out)
{
	if (is_weighted(totals)) {
		chash_ketama_short_ids().ring.place(layout, server, totals, count, out);
	} else {
		chash_label_hash(&layout->hasher, CHASH_LITERAL("{server}-{i}"),
			chash_address_short_id(server->name), 0, count, out);
	}
}

/* libmemcached gives every socket the port 0, and reads that port of a host as its default. */
static chash_name_warning warning(chash_bytes name)
{
	chash_name_warning general = chash_url_warning(name);
	chash_bytes port = chash_address_port(name);
	chash_bytes host = {name.data, name.length - port.length - (port.length > 0)};
	bool has_port_zero = chash_bytes_equal(port, CHASH_LITERAL("0"));

	if (general.why || (name.data[0] == '/') == has_port_zero) {
		return general;
	}
	return has_port_zero
		? (chash_name_warning){"the client reads port 0 as 11211", host, ":11211"}
		: (chash_name_warning){"the client hashes a socket with the port 0", host, ":0"};
}

chash_layout chash_layout_memcached(bool libketama_compatible, const chash_algorithm *hash)
{
	chash_layout layout = chash_ketama_short_ids();
	layout.hasher.algorithm = hash;
	layout.validation.name_warning = warning;
	if (!libketama_compatible) {
		layout.ring.count = count_points;
		layout.ring.place = place;
	}
	return layout;
}

static double ignore_weight(const chash_layout *layout, const chash_server *server)
{
	(void) layout;
	(void) server;
	return 1;
}

chash_layout chash_layout_memcached_modula(const chash_algorithm *hash)
{
	chash_layout layout = chash_layout_buckets(hash);
	layout.effective_weight = ignore_weight;
	layout.validation.name_warning = chash_url_warning;
	return layout;
}
