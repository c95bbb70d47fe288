/* Servers from a server list. */
#ifndef CHASH_CLASSES_CONSISTENT_HASH_BATCH_STRING_H
#define CHASH_CLASSES_CONSISTENT_HASH_BATCH_STRING_H

#include "classes/consistent_hash/batch.h"

bool chash_batch_read_string(chash_batch *batch, const zend_string *list);

#endif
