/* Adding servers all or nothing. */
#ifndef CHASH_CLASSES_CONSISTENT_HASH_BATCH_H
#define CHASH_CLASSES_CONSISTENT_HASH_BATCH_H

#include "classes/consistent_hash/object.h"
#include "classes/common/row.h"

/* Servers that have been read and checked, but are in no ring yet. Gathering them runs PHP code;
 * adding them does not. */
typedef struct chash_batch {
	zval layout_object; /* as in chash_object */
	const chash_layout *layout;
	struct chash_candidate {
		zend_string *name;
		double weight;
	} * servers;
	chash_numbers **positions; /* one for each server, once a callback has hashed them; or NULL */
	zval zones; /* by index, of those servers that have one; or UNDEF */
	zval down; /* by index, true for each server that is down; or UNDEF */
	zend_string *warning; /* the first thing that was probably not meant; or NULL */
	bool sets_marks; /* whether a server that is named again takes its zone and mark anew */
	uint32_t count;
	uint32_t capacity;
	uint64_t points;
} chash_batch;

/* Checks a server as addServer() would, all but the size of the ring. */
bool chash_batch_check_server(
	const chash_layout *layout, chash_bytes name, double weight, uint32_t *points);

/* `layout` may be NULL. After a failure there is nothing to free. */
bool chash_batch_init(chash_batch *batch, zend_object *layout);

/* `fleet` is the one that the servers will join, or NULL for an empty one. */
bool chash_batch_add(
	chash_batch *batch, zend_string *name, double weight, const chash_fleet *fleet);

/* Adds host:port. `position` is the row's, for a warning. */
bool chash_batch_add_row(
	chash_batch *batch, const chash_row *row, zend_long position, const chash_fleet *fleet);

/* For the server that was added last. The zone has been checked. */
void chash_batch_set_zone(chash_batch *batch, chash_bytes zone);
void chash_batch_mark_down(chash_batch *batch);

/* Takes over the message, and keeps it if it is the first. */
void chash_batch_warn(chash_batch *batch, zend_string *message);

/* Checks the limits, raises the warning as E_DEPRECATED, and calls the layout's callback for the
 * points if it has one. */
bool chash_batch_prepare(chash_batch *batch, const chash_fleet *fleet);

/* Adds a prepared batch. It fails, changing nothing, only if PHP code has changed the ring. */
bool chash_batch_apply(chash_batch *batch, chash_object *self);

void chash_batch_free(chash_batch *batch);

#endif
