/* How a layout describes itself to the ring. The layouts themselves are in layout/. */
#ifndef CHASH_RING_LAYOUT_H
#define CHASH_RING_LAYOUT_H

#include "hash/hasher.h"
#include "ring/servers.h"

#define CHASH_MAX_POINTS (1u << 24)
#define CHASH_MAX_SERVERS (1u << 20)
#define CHASH_MAX_WHOLE_WEIGHT 2147483647

typedef enum chash_status {
	CHASH_OK,
	CHASH_WEIGHT_INVALID,
	CHASH_WEIGHT_NOT_ONE,
	CHASH_WEIGHT_NOT_WHOLE,
	CHASH_NAME_UNFIT,
	CHASH_NAME_PRESENT,
	CHASH_TOO_MANY_POINTS,
	CHASH_TOO_MANY_SERVERS,
} chash_status;

/* Bit 0: the point at the hash itself does not count. Bit 1: the search runs downwards. */
typedef enum chash_search {
	CHASH_AT_OR_AFTER,
	CHASH_AFTER,
	CHASH_AT_OR_BEFORE,
	CHASH_BEFORE,
} chash_search;

typedef enum chash_weights {
	CHASH_WEIGHTS_ANY,
	CHASH_WEIGHTS_WHOLE,
	CHASH_WEIGHTS_NONE,
} chash_weights;

/* The part of a key that is hashed, if the key has one. */
typedef struct chash_tag {
	bool enabled;
	bool may_be_empty;
	char open;
	char close;
} chash_tag;

/* The present servers as a whole, seen from one of them. */
typedef struct chash_fleet {
	uint32_t servers;
	uint32_t rank; /* of this server, in the order added */
	double total_weight;
	double top_weight;
} chash_fleet;

typedef struct chash_layout chash_layout;
struct chash_ring;

/* Whether a comes before b on one position. Of two servers, the one added first has the lower
 * address. */
typedef bool (*chash_precedes)(const chash_server *a, const chash_server *b);

/* Plain data, copied freely. Its functions are pure. */
struct chash_layout {
	/* Of keys, and of labels where `place` uses them. */
	chash_hasher hasher;
	chash_tag tag;
	chash_search search;

	/* How many points a server gets. `fleet` is only filled in for a pooled layout. */
	double (*count)(const chash_layout *layout, double weight, const chash_fleet *fleet);
	/* Writes a server's `count` positions. */
	void (*place)(const chash_layout *layout, const chash_server *server, const chash_fleet *fleet,
		uint32_t count, uint32_t *out);
	uint32_t replicas;
	chash_bytes label; /* borrowed */
	/* If not 0, a server's points depend on the other servers, and average at most this many.
	 * Every change then rebuilds the ring. */
	uint32_t pooled;

	chash_precedes precedes;
	/* Only the first server on a position holds it, and removing a server clears every position
	 * that it hashed to. Placement then depends on the ring's history. */
	bool exclusive;

	/* Keys are searched for by their hash modulo the number of servers. */
	bool folds;
	/* Optional: replaces the hash of a key that the search would send elsewhere. The ring is
	 * sorted and has a server. */
	uint32_t (*redirect)(const struct chash_ring *ring, uint32_t hash);

	chash_weights weights;
	/* Optional: whether the layout can use a name, and the rule in words. */
	bool (*fits)(chash_bytes name);
	const char *name_rule;
};

/* Checks a server against the layout's rules, and gives the points that it counts for. */
chash_status chash_layout_admit(
	const chash_layout *layout, chash_bytes name, double weight, uint32_t *points);

/* Whether the host must hash the labels, because the hasher is a callback of its own. */
static inline bool chash_layout_needs_positions(const chash_layout *layout)
{
	return !layout->hasher.algorithm && layout->label.length > 0;
}

chash_bytes chash_tag_extract(const chash_tag *tag, chash_bytes key);

/* The bytes of a key that its layout hashes. */
static CHASH_INLINE chash_bytes chash_layout_key(const chash_layout *layout, chash_bytes key)
{
	return CHASH_LIKELY(!layout->tag.enabled) ? key : chash_tag_extract(&layout->tag, key);
}

/* Whether two layouts are known to give every key the same hash. */
bool chash_layout_same_hashes(const chash_layout *a, const chash_layout *b);

/* The usual values of `precedes`. */
bool chash_precedes_by_name(const chash_server *a, const chash_server *b);
bool chash_precedes_if_earlier(const chash_server *a, const chash_server *b);
bool chash_precedes_if_later(const chash_server *a, const chash_server *b);

#endif
