/* An index that lets an object in array mode bisect its positions. */
#ifndef CHASH_CLASSES_FLEXIHASH_POSITIONS_H
#define CHASH_CLASSES_FLEXIHASH_POSITIONS_H

#include "classes/common/common.h"

/* All zero means that there is none. */
typedef struct chash_position_index {
	/* The array that it was made of. Holding it means that any write makes a new one. */
	zval map;
	/* Each key that is greater than all before it. */
	struct chash_record {
		zval key;
		HashPosition at;
	} * records;
	uint32_t count;
	bool as_text; /* the keys are compared as bytes; otherwise they are all integers */
} chash_position_index;

/* Where the first key above the hash is; past the end if there is none. It makes the index anew if
 * that is of another array, and may run PHP code. */
HashPosition chash_position_index_search(chash_position_index *index, const zval *map, zval *hash);

void chash_position_index_free(chash_position_index *index);

#endif
