/* The hashes and the owners of keys. A callback or __toString() may run in any of them. */
#ifndef CHASH_CLASSES_CONSISTENT_HASH_KEYS_H
#define CHASH_CLASSES_CONSISTENT_HASH_KEYS_H

#include "classes/consistent_hash/object.h"
#include "classes/hasher/hasher.h"

/* For a layout that needs text: checks the key, and gives it to the fleet for the next lookup. */
bool chash_take_text_key(chash_object *self, chash_bytes key);

static zend_always_inline bool chash_hash_bytes(chash_object *self, chash_bytes key, uint32_t *hash)
{
	const chash_layout *layout = &self->fleet.layout;
	if (EXPECTED(layout->hasher.algorithm)) {
		*hash = chash_layout_hash(layout, key);
		return EXPECTED(!layout->needs_text) || chash_take_text_key(self, key);
	}
	uint32_t called;
	bool hashed = chash_hasher_call(&layout->hasher,
		&CHASH_FACTORY_CALL(Z_OBJ(self->layout_object))->callback, chash_layout_key(layout, key),
		&called);
	*hash = called;
	return hashed;
}

/* -1 on an exception. */
int64_t chash_hash_long(chash_object *self, zend_long key);

/* Hashes the string, or the number if the string is NULL. */
static zend_always_inline bool chash_hash_key(
	chash_object *self, const zend_string *string, zend_long number, uint32_t *hash)
{
	if (EXPECTED(string)) {
		return chash_hash_bytes(self, chash_bytes_of(string), hash);
	}
	int64_t hashed = chash_hash_long(self, number);
	*hash = (uint32_t) hashed;
	return hashed >= 0;
}

static zend_always_inline const chash_server *chash_owner_of_hash(chash_object *self, uint32_t hash)
{
	const chash_server *server = chash_fleet_owner(&self->fleet, hash);
	if (UNEXPECTED(!server)) {
		chash_object_throw_no_server(self);
	}
	return server;
}

/* A key from an iterable as a string, which the caller releases. */
zend_string *chash_key_string(zval *key);

/* $groups[$server][] = $key */
void chash_groups_add(zval *groups, const chash_server *server, zval *key);

/* The owner of a key from an iterable. Valid until PHP code runs. */
const chash_server *chash_object_owner(chash_object *self, zval *key);

#endif
