/* The extension's INI settings. */
#ifndef CHASH_CLASSES_MODULE_INI_H
#define CHASH_CLASSES_MODULE_INI_H

#include "classes/common/common.h"

void chash_ini_register(int type, int module_number);

/* Logs each setting that a pool or a virtual host has tried to change too late, once. That waits
 * for a request, since a php-fpm worker has no log while it reads its pool's settings. */
void chash_ini_report_refusals(void);

#endif
