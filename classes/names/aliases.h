/* The global names, and the entries of PHP's class table that give them to our classes. */
#ifndef CHASH_CLASSES_NAMES_ALIASES_H
#define CHASH_CLASSES_NAMES_ALIASES_H

#include "classes/common/common.h"

typedef struct chash_global_name {
	chash_bytes name;
	zend_class_entry **ce; /* points to NULL if the class is not registered */
	/* Type checks and `catch` do not autoload, so the names of one family are defined together. */
	uint32_t family;
} chash_global_name;

#define CHASH_GLOBAL_NAME_COUNT 7

/* A set of global names has bit i for chash_global_names[i]. */
extern const chash_global_name chash_global_names[CHASH_GLOBAL_NAME_COUNT];

#define CHASH_NAME_BIT(index) (1u << (index))

/* The index of a global name whose class is registered, in any letter case and with or without a
 * leading backslash; or -1. */
int chash_global_name_find(chash_bytes name);

/* At start-up: defines every name for the life of the process. */
void chash_aliases_define_always(void);

/* At start-up: frees the names that the classes of Flexihash 1 were registered under. */
void chash_aliases_free_own_names(void);

/* Defines a name until the request ends. False if it is taken, or its class is disabled. */
bool chash_alias_define(int index);

/* Takes back those of these names that are our aliases, and returns them. */
uint32_t chash_aliases_withdraw(uint32_t names);

/* Hides those of these names that are defined, whoever's class they lead to, and returns them. */
uint32_t chash_global_names_hide(uint32_t names);
void chash_global_names_show(uint32_t names);

#endif
