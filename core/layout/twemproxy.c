/* twemproxy's ketama and modula distributions. */
#include "core/layout/address.h"
#include "core/layout/ketama.h"

/* It sorts its servers by the length of their ids, then bytewise. */
static int compare_ids(chash_bytes a, chash_bytes b)
{
	return a.length != b.length ? (a.length > b.length) - (a.length < b.length)
								: chash_bytes_compare(a, b);
}

static bool precedes_by_short_id(const chash_server *a, const chash_server *b)
{
	int order = compare_ids(chash_address_short_id(a->name), chash_address_short_id(b->name));
	return order ? order < 0 : chash_precedes_if_earlier(a, b);
}

static bool precedes_by_node_name(const chash_server *a, const chash_server *b)
{
	return compare_ids(a->name, b->name) < 0;
}

static chash_name_warning warning(chash_bytes name)
{
	if (name.data[0] != '/' || name.data[name.length - 1] == ':') {
		return chash_url_warning(name);
	}
	chash_bytes number = chash_address_port(name);
	name.length -= number.length + (number.length > 0);
	return (chash_name_warning){"twemproxy knows a socket by its path and a colon", name, ":"};
}

chash_layout chash_layout_twemproxy(const chash_algorithm *hash, bool is_modula, bool is_named)
{
	chash_layout layout = is_modula ? chash_layout_buckets(hash) : chash_ketama_short_ids();
	layout.hasher.algorithm = hash;
	layout.precedes = is_named ? precedes_by_node_name : precedes_by_short_id;
	layout.validation.name_warning = is_named ? NULL : warning;
	if (is_named && !is_modula) {
		layout.ring.place = chash_layout_ketama().ring.place;
	}
	/* These two have always hashed an empty key like any other, and a placement never changes. */
	bool is_of_first_release =
		!is_modula && !is_named && (hash == &chash_fnv1a_64 || hash == &chash_md5_le);
	layout.hashes_empty_key_to_zero = !is_of_first_release;
	return layout;
}
