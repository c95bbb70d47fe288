/* Makes class_exists() and interface_exists() answer no to a guard that asks for a global name. */
#ifndef CHASH_CLASSES_NAMES_CLASS_EXISTS_H
#define CHASH_CLASSES_NAMES_CLASS_EXISTS_H

void chash_class_exists_register(void);
void chash_class_exists_unregister(void);

#endif
