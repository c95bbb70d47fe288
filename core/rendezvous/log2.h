/* The logarithm that turns a draw into a wait, which a weight then divides. It is in integers, so
 * that no maths library decides a placement. */
#ifndef CHASH_CORE_RENDEZVOUS_LOG2_H
#define CHASH_CORE_RENDEZVOUS_LOG2_H

#include "core/hash/bytes.h"

/* -log2(1 - draw / 2^32), times 2^32. It grows strictly with the draw, is no less than the true
 * value, and is no more than 1.003 times that plus 3. */
uint64_t chash_wait_of(uint32_t draw);

#endif
