/* CHash\Migration, and the tally of flows that it is made from. */
#ifndef CHASH_MIGRATION_H
#define CHASH_MIGRATION_H

#include "classes/common/common.h"

typedef struct chash_flows {
	HashTable moved; /* from => [to => amount]; by name, so the rings may change meanwhile */
	uint64_t total;
	uint32_t count;
} chash_flows;

void chash_flows_init(chash_flows *flows);

/* Counts keys, or values of the hash, that were on one server and will be on the same or another.
 */
void chash_flows_add(chash_flows *flows, zend_string *from, zend_string *to, uint64_t amount);

/* Needs a total above 0. */
void chash_flows_to_migration(chash_flows *flows, zval *migration);

void chash_flows_free(chash_flows *flows);

#endif
