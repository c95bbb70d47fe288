/* What the descendants of libketama share: four points from the MD5 of each "{id}-{i}". */
#ifndef CHASH_CORE_LAYOUT_KETAMA_H
#define CHASH_CORE_LAYOUT_KETAMA_H

#include "core/layout/layouts.h"

#define CHASH_KETAMA_LABELS 40
#define CHASH_KETAMA_POINTS_PER_LABEL 4

/* As chash_layout_ketama(), with libmemcached's rounding and its ids without the default port. */
chash_layout chash_ketama_short_ids(void);

#endif
