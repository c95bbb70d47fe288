/* The distributions of libmemcached, and so of php-memcached. */
#include "core/layout/address.h"
#include "core/layout/ketama.h"
#include "core/layout/label.h"

#define UNWEIGHTED_POINTS 100

/* One weight above 1 switches libmemcached to ketama's points, though not to its key hash. */
static bool is_weighted(const chash_census *census)
{
	return census->top_weight > 1;
}

static double count_points(const chash_layout *layout, double weight, const chash_census *census)
{
	return is_weighted(census) ? chash_ketama_short_ids().count(layout, weight, census)
							   : UNWEIGHTED_POINTS;
}

static void place(const chash_layout *layout, const chash_server *server,
	const chash_census *census, uint32_t count, uint32_t *out)
{
	if (is_weighted(census)) {
		chash_ketama_short_ids().place(layout, server, census, count, out);
	} else {
		chash_label_hash(&layout->hasher, CHASH_LITERAL("{server}-{i}"),
			chash_address_short_id(server->name), 0, count, out);
	}
}

/* libmemcached gives every socket the port 0, and reads that port of a host as its default. */
static chash_doubt doubt(chash_bytes name)
{
	chash_doubt general = chash_address_doubt_url(name);
	chash_bytes port = chash_address_port(name);
	chash_bytes host = {name.data, name.length - port.length - (port.length > 0)};
	bool has_port_zero = chash_bytes_equal(port, CHASH_LITERAL("0"));

	if (general.why || (name.data[0] == '/') == has_port_zero) {
		return general;
	}
	return has_port_zero ? (chash_doubt){"the client reads port 0 as 11211", host, ":11211"}
						 : (chash_doubt){"the client hashes a socket with the port 0", host, ":0"};
}

chash_layout chash_layout_memcached(bool libketama_compatible, const chash_algorithm *hash)
{
	chash_layout layout = chash_ketama_short_ids();
	layout.hasher.algorithm = hash;
	layout.doubt = doubt;
	if (!libketama_compatible) {
		layout.count = count_points;
		layout.place = place;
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
	layout.doubt = chash_address_doubt_url;
	return layout;
}
