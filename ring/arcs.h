/* Who owns which stretch of the hashes: the source of exact shares and exact migrations. */
#ifndef CHASH_ARCS_H
#define CHASH_ARCS_H

#include "ring.h"

typedef struct chash_arc {
	/* How many of the hasher's values lie below the arc's end. It starts where the last ended. */
	uint64_t end;
	const chash_server *owner;
} chash_arc;

typedef struct chash_arcs {
	chash_arc *items; /* the caller frees them with chash_free() */
	size_t count; /* 0 if no server that is up has a point */
	uint64_t values; /* the end of the last arc */
} chash_arcs;

/* Whether real keys fall on a layout's arcs in proportion to their lengths. */
bool chash_arcs_are_exact(const chash_layout *layout);

/* Needs chash_arcs_are_exact(). Takes linear time. The owners are valid as long as any pointer
 * to a server is. */
chash_arcs chash_arcs_measure(chash_ring *ring);

typedef void (*chash_arc_visitor)(
	void *context, const chash_server *from, const chash_server *to, uint64_t values);

/* Lays the arcs of two rings with the same hashes over each other, and visits every piece. */
void chash_arcs_overlay(
	const chash_arcs *from, const chash_arcs *to, chash_arc_visitor visit, void *context);

#endif
