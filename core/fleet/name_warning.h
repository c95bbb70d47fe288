/* Server names that were probably not meant as they are written. */
#ifndef CHASH_CORE_FLEET_NAME_WARNING_H
#define CHASH_CORE_FLEET_NAME_WARNING_H

#include "core/hash/bytes.h"

/* All zero means no warning. What was probably meant is `meant` followed by `ending`. */
typedef struct chash_name_warning {
	const char *why;
	chash_bytes meant;
	const char *ending;
} chash_name_warning;

/* A quick test that lets every ordinary name pass. The name is not empty. */
static CHASH_INLINE bool chash_name_may_be_padded(chash_bytes name)
{
	uint8_t first = (uint8_t) name.data[0];
	return first <= ' ' || first == 0xef || (uint8_t) name.data[name.length - 1] <= ' ';
}

/* White space around a name, or a byte-order mark before it. */
chash_name_warning chash_name_warning_for_padding(chash_bytes name);

#endif
