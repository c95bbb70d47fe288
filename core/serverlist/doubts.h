/* Server lists that can be read, but were probably meant otherwise. */
#ifndef CHASH_CORE_SERVERLIST_DOUBTS_H
#define CHASH_CORE_SERVERLIST_DOUBTS_H

#include "core/serverlist/parser.h"

typedef struct chash_list_doubt {
	/* What was read and how to say it for certain, to follow the quoted name; NULL if there is
	 * none. */
	const char *why;
	chash_list_entry entry;
} chash_list_doubt;

/* Of a list that the parser reads to its end. */
chash_list_doubt chash_list_doubt_find(const chash_text *text);

#endif
