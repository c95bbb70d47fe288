/* Fills a batch from a configuration's rows. */
#ifndef CHASH_CLASSES_CONSISTENT_HASH_BATCH_ROWS_H
#define CHASH_CLASSES_CONSISTENT_HASH_BATCH_ROWS_H

#include "classes/consistent_hash/batch.h"

bool chash_batch_read_rows(chash_batch *batch, zval *rows);

#endif
