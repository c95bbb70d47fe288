/* Fills a fleet from a kept ring that has just the servers of a configuration's rows. */
#ifndef CHASH_CLASSES_KEPT_RINGS_ROWS_H
#define CHASH_CLASSES_KEPT_RINGS_ROWS_H

#include "classes/common/common.h"

/* It sets the zones and down marks too. It raises no error and runs no PHP code. If it returns
 * false, the fleet is still fresh. */
bool chash_kept_fill_from_rows(chash_fleet *fleet, HashTable *rows);

#endif
