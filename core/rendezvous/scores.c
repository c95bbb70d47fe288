/* Ranks the servers by their layout's score for a key. There is nothing to build. */
#include "core/rendezvous/scores.h"
#include "core/rendezvous/rendezvous.h"

#include <stdlib.h>

typedef struct candidate {
	uint32_t score;
	chash_server *server;
} candidate;

/* The higher score comes first, and then the greater name. */
static int compare(const void *first, const void *second)
{
	const candidate *a = first;
	const candidate *b = second;
	if (a->score != b->score) {
		return a->score > b->score ? -1 : 1;
	}
	return chash_bytes_compare(b->server->name, a->server->name);
}

static uint32_t list(
	chash_fleet *fleet, uint32_t hash, uint32_t count, chash_filter filter, chash_server **out)
{
	(void) hash;
	candidate best;
	candidate *all = count > 1 ? chash_alloc(fleet->servers.count * sizeof(candidate)) : &best;
	uint32_t held = 0;

	CHASH_EACH_SERVER(&fleet->servers, server) {
		if (!chash_server_passes(server, filter)) {
			continue;
		}
		candidate scored = {fleet->layout.score(server->name, fleet->key), server};
		if (count > 1 || held == 0) {
			all[held++] = scored;
		} else if (compare(&scored, &best) < 0) {
			best = scored;
		}
	}
	qsort(all, held, sizeof(candidate), compare);
	count = CHASH_MIN(count, held);
	for (uint32_t i = 0; i < count; i++) {
		out[i] = all[i].server;
	}
	if (all != &best) {
		chash_free(all);
	}
	return count;
}

static chash_server *owner(chash_fleet *fleet, uint32_t hash)
{
	chash_server *first;
	return list(fleet, hash, 1, CHASH_UP_OR_DOWN, &first) ? first : NULL;
}

static void complete(chash_fleet *fleet)
{
	(void) fleet;
}

static size_t packed_size(const chash_fleet *fleet)
{
	(void) fleet;
	return 0;
}

static void pack(const chash_fleet *fleet, chash_fleet *frozen, char *block) /* NOLINT */
{
	(void) fleet;
	(void) frozen;
	(void) block;
}

const chash_mechanism chash_scores_mechanism = {
	.owner = owner,
	.list = list,
	.share = chash_rendezvous_share,
	.complete = complete,
	.packed_size = packed_size,
	.pack = pack,
};
