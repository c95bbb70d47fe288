/* The object behind CHash\ConsistentHash. In this folder, a function that returns false or NULL has
 * thrown an exception.
 *
 * A callback, an iterator, __toString() or a destructor may change the fleet or construct it anew.
 * So no pointer to a server is held across any of them. */
#ifndef CHASH_CLASSES_CONSISTENT_HASH_OBJECT_H
#define CHASH_CLASSES_CONSISTENT_HASH_OBJECT_H

#include "classes/common/common.h"
#include "core/fleet/zones.h"

typedef struct chash_object {
	chash_fleet fleet;
	/* The Layout that the fleet's description borrows from; UNDEF for the default layout until
	 * getLayout() needs an object. */
	zval layout_object;
	/* See chash_hold_for_msgpack(). It follows `layout_object`, for the cycle collector. */
	zval stored;
#if PHP_VERSION_ID < 80200
	zend_string *export_key; /* see dump.c */
#endif
	zend_object std;
} chash_object;

#define CHASH_OBJECT(object) CHASH_CONTAINER(chash_object, object)
#define CHASH_THIS CHASH_OBJECT(Z_OBJ_P(ZEND_THIS))

extern zend_class_entry *chash_consistent_hash_ce;

void chash_object_startup(void);

/* The layout that a Layout object holds, or the default one for NULL. */
const chash_layout *chash_layout_of_object(zend_object *layout);

zval *chash_object_get_layout_object(chash_object *self);

/* Exchanges the object's fleet and its Layout for the caller's. */
void chash_object_exchange(chash_object *self, chash_fleet *fleet, zval *layout);

/* The zone of a server that has one. */
static inline zend_string *chash_object_zone(const chash_object *self, const chash_server *server)
{
	return chash_string_of_name(chash_zones_get(&self->fleet, server).data);
}

ZEND_COLD void chash_object_throw_no_server(const chash_object *self);

#endif
