/* Sorts runs of points into a table. */
#ifndef CHASH_CORE_RING_SORT_H
#define CHASH_CORE_RING_SORT_H

#include "core/ring/unsorted.h"
#include "core/ring/table.h"

/* Without an order, the entries on one position ascend by slot. */
chash_table chash_table_sort(const chash_unsorted *unsorted, const chash_order *order);

#endif
