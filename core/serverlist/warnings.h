/* Server lists that can be read, but were probably meant otherwise. */
#ifndef CHASH_CORE_SERVERLIST_WARNINGS_H
#define CHASH_CORE_SERVERLIST_WARNINGS_H

#include "core/serverlist/parser.h"

typedef struct chash_list_warning {
	/* The part of the message after the quoted name: how the entry was read, and what to write
	 * instead. NULL if there is none. */
	const char *why;
	chash_parsed_server entry;
} chash_list_warning;

/* The list must be one that the parser reads without an error. */
chash_list_warning chash_list_warning_find(const chash_text *text);

#endif
