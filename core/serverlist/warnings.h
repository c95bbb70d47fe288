/* Server lists that can be read, but were probably meant otherwise. */
#ifndef CHASH_CORE_SERVERLIST_WARNINGS_H
#define CHASH_CORE_SERVERLIST_WARNINGS_H

#include "core/serverlist/parser.h"

typedef struct chash_list_warning {
	/* What was read and how to say it for certain, to follow the quoted name; NULL if there is
	 * none. */
	const char *why;
	chash_parsed_server entry;
} chash_list_warning;

/* Of a list that the parser reads to its end. */
chash_list_warning chash_list_warning_find(const chash_text *text);

#endif
