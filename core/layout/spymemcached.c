/* spymemcached, for Java, with its default locator or its ketama one. */
#include "core/hash/text.h"
#include "core/layout/address.h"
#include "core/layout/ketama.h"
#include "core/layout/label.h"

static bool fits(const chash_layout *layout, chash_bytes name)
{
	(void) layout;
	return chash_address_has_port(name) && name.data[0] != '/';
}

chash_layout chash_layout_spymemcached(bool ketama)
{
	chash_layout layout = ketama ? chash_layout_ketama() : chash_layout_buckets(&chash_java_string);
	layout.needs_text = true;
	layout.validation.weights = CHASH_WEIGHTS_NONE;
	if (ketama) {
		layout.ring.count = chash_label_count;
		layout.ring.uses_totals = false;
		layout.precedes = chash_precedes_if_later;
		layout.validation.accepts_name = fits;
		layout.validation.name_rule = "spymemcached knows a server as ip:port, or as host/ip:port";
	}
	return layout;
}
