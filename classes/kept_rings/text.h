/* Fills a fleet from the kept ring that a server list gave before, without parsing the list. */
#ifndef CHASH_CLASSES_KEPT_RINGS_TEXT_H
#define CHASH_CLASSES_KEPT_RINGS_TEXT_H

#include "classes/common/common.h"

/* It raises no error and runs no PHP code. If it returns false, it has done nothing. */
bool chash_kept_fill_from_text(chash_fleet *fleet, const zend_string *list);

/* For a fleet that was just read from this list, with no warning. If its ring is kept, the list is
 * kept with it. */
void chash_kept_note_text(const chash_fleet *fleet, const zend_string *list);

#endif
