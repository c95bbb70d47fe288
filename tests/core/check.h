/* The core's host in C tests: malloc with a leak count, and allocations that fail on demand. */
#ifndef CHASH_CHECK_H
#define CHASH_CHECK_H

#include <setjmp.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

#define CHECK(condition) \
	do { \
		if (!(condition)) { \
			fprintf(stderr, "%s:%d: failed: %s\n", __FILE__, __LINE__, #condition); \
			abort(); \
		} \
	} while (0)

/* If not 0, counts allocations down, and the one that reaches 0 jumps as PHP's memory_limit does.
 */
extern unsigned allocations_left;
extern jmp_buf out_of_memory;

/* Whether each fleet is frozen at its first lookup, and then borrows from that. */
extern bool freezes_fleets;

/* Every block has been freed, and every name released. */
void check_nothing_is_held(void);

/* Frees what a jump has left behind, as the end of a request does. */
void end_request(void);

#endif
