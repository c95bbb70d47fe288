/* pymemcache's HashClient, for Python. */
#include "core/hash/text.h"
#include "core/layout/address.h"
#include "core/layout/layouts.h"
#include "core/rendezvous/scores.h"

static uint32_t score(chash_bytes name, chash_bytes key)
{
	return chash_murmur3_of_texts((chash_bytes[]){name, CHASH_LITERAL("-"), key}, 3);
}

static bool fits(const chash_layout *layout, chash_bytes name)
{
	return chash_address_is_whole(layout, name) && chash_is_utf8(name);
}

chash_layout chash_layout_pymemcache(void)
{
	return (chash_layout){
		.mechanism = &chash_scores_mechanism,
		.hasher = {.algorithm = &chash_murmur3_of_text},
		.needs_text = true,
		.score = score,
		.validation.weights = CHASH_WEIGHTS_NONE,
		.validation.name_warning = chash_url_warning,
		.validation.accepts_name = fits,
		.validation.name_rule =
			"pymemcache knows a server as host:port or by its socket path, in UTF-8",
	};
}
