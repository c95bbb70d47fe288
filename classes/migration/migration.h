/* CHash\Migration. */
#ifndef CHASH_CLASSES_MIGRATION_MIGRATION_H
#define CHASH_CLASSES_MIGRATION_MIGRATION_H

#include "classes/common/common.h"
#include "core/fleet/flows.h"

/* Takes over flows with a total above 0, and leaves them empty. It may throw. */
void chash_migration_make(chash_flows *flows, zval *migration);

#endif
