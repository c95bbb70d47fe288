/* Ranks the servers for a key. The best few so far are in a heap, with the worst of them on top. */
#include "core/rendezvous/ranking.h"
#include "core/host.h"
#include "core/rendezvous/log2.h"

#define ON_STACK 32

typedef struct candidate {
	double score;
	uint32_t draw;
	chash_server *server;
} candidate;

static CHASH_INLINE bool is_before(const candidate *a, const candidate *b)
{
	if (CHASH_LIKELY(a->score != b->score)) {
		return a->score < b->score;
	}
	return a->draw != b->draw ? a->draw < b->draw : chash_precedes_by_name(a->server, b->server);
}

static void rise(candidate *heap, uint32_t at, candidate rising)
{
	for (; at > 0 && is_before(&heap[(at - 1) / 2], &rising); at = (at - 1) / 2) {
		heap[at] = heap[(at - 1) / 2];
	}
	heap[at] = rising;
}

/* Replaces the candidate at the top of the heap. */
static void sink(candidate *heap, uint32_t count, candidate sinking)
{
	uint32_t at = 0;
	for (uint32_t child; (child = 2 * at + 1) < count; at = child) {
		child += child + 1 < count && is_before(&heap[child], &heap[child + 1]);
		if (!is_before(&sinking, &heap[child])) {
			break;
		}
		heap[at] = heap[child];
	}
	heap[at] = sinking;
}

uint32_t chash_ranking_list(
	chash_fleet *fleet, uint32_t hash, uint32_t count, chash_filter filter, chash_server **out)
{
	if (count == 0) {
		return 0;
	}
	candidate few[ON_STACK];
	candidate *heap = count <= ON_STACK ? few : chash_alloc(count * sizeof(candidate));
	uint32_t held = 0;

	for (uint32_t slot = 0; slot < fleet->servers.used; slot++) {
		chash_server *server = &fleet->servers.slots[slot];
		uint32_t draw = chash_ranking_draw(server, hash);

		/* A wait is more than 1.44 times its draw, which rules most servers out with no logarithm.
		 */
		if ((held == count && draw * 1.44 > heap->score * server->weight) || server->weight == 0
			|| !chash_server_passes(server, filter)) {
			continue;
		}
		candidate drawn = {(double) (int64_t) chash_wait_of(draw) / server->weight, draw, server};
		if (held < count) {
			rise(heap, held++, drawn);
		} else if (is_before(&drawn, heap)) {
			sink(heap, held, drawn);
		}
	}
	for (uint32_t left = held; left > 0; left--) {
		out[left - 1] = heap->server;
		sink(heap, left - 1, heap[left - 1]);
	}
	if (heap != few) {
		chash_free(heap);
	}
	return held;
}
