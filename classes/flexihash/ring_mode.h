/* The drop-in's ring mode: ordinary targets under a built-in hasher, on the C ring. A function that
 * returns bool returns false, having done nothing, if only array mode can do what is asked. */
#ifndef CHASH_CLASSES_FLEXIHASH_RING_MODE_H
#define CHASH_CLASSES_FLEXIHASH_RING_MODE_H

#include "classes/flexihash/state.h"

void chash_ring_mode_startup(void);

/* Gives an object an empty ring. The caller then sets `is_ring_mode`. */
void chash_ring_mode_start(chash_flexihash *self, const chash_algorithm *algorithm);

bool chash_ring_mode_add(chash_flexihash *self, zval *target, zval *weight);
/* The usual request: the first targets of a new object, all of them strings. */
bool chash_ring_mode_start_with(chash_flexihash *self, HashTable *targets, zval *weight);

bool chash_ring_mode_remove(chash_flexihash *self, zval *target);
bool chash_ring_mode_has(chash_flexihash *self, zval *target, bool *has);
void chash_ring_mode_targets(chash_flexihash *self, zval *targets);

/* Up to version 3 the library tells targets apart with ==, under which '1', '01' and '1e0' are one.
 * The ring takes only names that equal no other. */
bool chash_ring_mode_takes(const zend_string *name);

/* The length of the list that a count asks for. */
bool chash_ring_mode_count(zval *count, zend_ulong *wanted);

/* Notes that a target was given as an int. */
void chash_ring_mode_note_int(chash_flexihash *self, zend_long target);

/* Turns a server's name into an int if the target was given as one. */
void chash_ring_mode_restore_int(const chash_flexihash *self, zval *name);

/* The target as it was given. */
static zend_always_inline void chash_ring_mode_target(
	const chash_flexihash *self, const chash_server *server, zval *target)
{
	ZVAL_STR_COPY(target, chash_server_name(server));
	if (UNEXPECTED(self->int_targets)) {
		chash_ring_mode_restore_int(self, target);
	}
}

/* Frees the ring. */
void chash_ring_mode_end(chash_flexihash *self);

#endif
