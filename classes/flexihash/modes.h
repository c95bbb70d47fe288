/* Moves an object's targets between the C ring and the library's properties. */
#ifndef CHASH_CLASSES_FLEXIHASH_MODES_H
#define CHASH_CLASSES_FLEXIHASH_MODES_H

#include "classes/flexihash/state.h"

/* Brings the properties of an object in ring mode up to date, before they are read. */
void chash_flexihash_update_properties(chash_flexihash *self);

void chash_flexihash_enter_array_mode(chash_flexihash *self);

/* Puts an unserialized object into ring mode if that changes no answer. It may run PHP code. */
void chash_flexihash_try_ring_mode(chash_flexihash *self);

static zend_always_inline bool chash_flexihash_uses_ring(chash_flexihash *self)
{
	if (UNEXPECTED(self->may_enter_ring_mode)) {
		chash_flexihash_try_ring_mode(self);
	}
	return self->is_ring_mode;
}

#endif
