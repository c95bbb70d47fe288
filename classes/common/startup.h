/* What the module calls at start-up, in the order that it must. */
#ifndef CHASH_CLASSES_COMMON_STARTUP_H
#define CHASH_CLASSES_COMMON_STARTUP_H

#include "classes/common/common.h"

/* False if the build has no XXH3 of its own and PHP has none either. */
bool chash_host_startup(void);

void chash_exception_register(void);
void chash_enums_register(void);
void chash_enums_deactivate(void);
void chash_hasher_register(void);
void chash_layout_register(void);
void chash_migration_register(void);
void chash_consistent_hash_register(void);

void chash_flexihash_exception_register(void);
void chash_flexihash_hashers_register(void);
void chash_flexihash_register(void);
void chash_flexihash_version1_register(void);

/* Defines the global names of the classes registered so far: now, or as a last resort of
 * autoloading. */
void chash_global_names_register(bool always, int module_number);
void chash_global_names_activate(void);
void chash_global_names_deactivate(void);
void chash_global_names_unregister(void);

#endif
