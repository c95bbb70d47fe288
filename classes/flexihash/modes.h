/* Moves an object's targets between the C ring and the library's properties. */
#ifndef CHASH_CLASSES_FLEXIHASH_MODES_H
#define CHASH_CLASSES_FLEXIHASH_MODES_H

#include "classes/flexihash/state.h"

/* Brings the properties of a native object up to date, for somebody who reads them. */
void chash_flexihash_show(chash_flexihash *self);

void chash_flexihash_make_plain(chash_flexihash *self);

/* Turns an unserialized object native if that changes no answer. It may run PHP code. */
void chash_flexihash_try_native(chash_flexihash *self);

static zend_always_inline bool chash_flexihash_goes_native(chash_flexihash *self)
{
	if (UNEXPECTED(self->may_turn_native)) {
		chash_flexihash_try_native(self);
	}
	return self->is_native;
}

#endif
