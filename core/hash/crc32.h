/* CRC-32 in steps, for layouts that feed it more than one string. */
#ifndef CHASH_CORE_HASH_CRC32_H
#define CHASH_CORE_HASH_CRC32_H

#include "core/hash/bytes.h"

/* The state to start from. The checksum is the last state with all bits inverted. */
#define CHASH_CRC32_START 0xffffffffu

void chash_crc32_startup(void);

uint32_t chash_crc32_update(uint32_t state, const char *data, size_t length);

/* Takes in the four bytes of a word, least significant first. */
uint32_t chash_crc32_update_word(uint32_t state, uint32_t word);

#endif
