/* Servers from an iterable. */
#ifndef CHASH_CLASSES_CONSISTENT_HASH_BATCH_ITERABLE_H
#define CHASH_CLASSES_CONSISTENT_HASH_BATCH_ITERABLE_H

#include "classes/consistent_hash/batch.h"

bool chash_batch_read_iterable(chash_batch *batch, zval *servers, const chash_fleet *fleet);

#endif
