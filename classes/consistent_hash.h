/* CHash\ConsistentHash: the object, and what the files with its methods share.
 *
 * A callback, an iterator, __toString() or a destructor may change the ring or construct it anew.
 * So no pointer to a server is held across any of them. */
#ifndef CHASH_CONSISTENT_HASH_H
#define CHASH_CONSISTENT_HASH_H

#include "classes/hasher.h"

typedef struct chash_object {
	chash_ring ring;
	/* The Layout that the ring's description borrows from; UNDEF for the default one until
	 * somebody asks for it. */
	zval layout;
	zend_object std;
} chash_object;

#define CHASH_OBJECT(object) CHASH_CONTAINER(chash_object, object)
#define CHASH_THIS CHASH_OBJECT(Z_OBJ_P(ZEND_THIS))

extern zend_class_entry *chash_consistent_hash_ce;

/* Servers that have been read and checked, but are in no ring yet. Gathering them runs PHP code;
 * adding them does not. */
typedef struct chash_batch {
	zval layout; /* as in the object */
	const chash_layout *rules;
	struct chash_candidate {
		zend_string *name;
		double weight;
	} * servers;
	chash_list **positions; /* one for each server, once a callback has hashed them; or NULL */
	uint32_t count;
	uint32_t capacity;
	uint64_t points;
} chash_batch;

/* In consistent_hash.c. Whatever returns false or NULL has thrown. */

/* The rules of a Layout object, or the default ones for NULL. */
const chash_layout *chash_object_rules(zend_object *layout);

zval *chash_object_layout(chash_object *self);

/* Exchanges the object's ring and its Layout for the caller's. */
void chash_object_exchange(chash_object *self, chash_ring *ring, zval *layout);

/* In batch.c. */

/* Checks a server as addServer() would, all but the size of the ring. */
bool chash_batch_admit(
	const chash_layout *rules, chash_bytes name, double weight, uint32_t *points);

/* `layout` may be NULL. After a failure there is nothing to free. */
bool chash_batch_init(chash_batch *batch, zend_object *layout);

/* `ring` is the one that the servers will join, or NULL for an empty one. */
bool chash_batch_add(chash_batch *batch, zend_string *name, double weight, const chash_ring *ring);

/* Checks the limits, and calls the layout's callback for the points if it has one. */
bool chash_batch_prepare(chash_batch *batch, const chash_ring *ring);

/* Adds a prepared batch. It fails, changing nothing, only if PHP code has changed the ring. */
bool chash_batch_apply(chash_batch *batch, chash_object *self);

void chash_batch_free(chash_batch *batch);

/* In batch_iterable.c and batch_string.c. */
bool chash_batch_read_iterable(chash_batch *batch, zval *servers, const chash_ring *ring);
bool chash_batch_read_string(chash_batch *batch, const zend_string *list);

/* In consistent_hash_serialize.c: the servers with all that decides their placement. */
void chash_object_export_servers(chash_object *self, zval *rows);

/* In consistent_hash_lookup.c. */

ZEND_COLD void chash_object_throw_no_server(const chash_object *self);

/* The owner of a key from an iterable. Valid until PHP code runs. */
const chash_server *chash_object_owner(chash_object *self, zval *key);

#endif
