/* A ring's servers as they are stored. */
#ifndef CHASH_CLASSES_CONSISTENT_HASH_SERIALIZE_H
#define CHASH_CLASSES_CONSISTENT_HASH_SERIALIZE_H

#include "classes/consistent_hash/object.h"

/* The servers with all that decides their placement. */
void chash_object_export_servers(chash_object *self, zval *rows);

#endif
