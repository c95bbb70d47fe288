/* CRC-16/XMODEM: as twemproxy has it, and as Redis Cluster makes a slot of it. */
#include "core/hash/crc16.h"
#include "core/hash/hasher.h"
#include "core/hash/tag.h"

/* slices[n][b] is the state that byte b leaves, from state 0, after n more zero bytes. */
static uint16_t slices[4][256];

void chash_crc16_startup(void)
{
	for (uint32_t byte = 0; byte < 256; byte++) {
		uint32_t state = byte << 8;
		for (int bit = 0; bit < 32; bit++) {
			state = state << 1 ^ (state & 0x8000 ? 0x1021 : 0);
			slices[bit / 8][byte] = (uint16_t) state;
		}
	}
}

/* twemproxy does not cut the state to 16 bits. */
static uint32_t wide(const char *data, size_t length, int64_t start)
{
	uint32_t state = (uint32_t) start;
	for (size_t i = 0; i < length; i++) {
		state = state << 8 ^ slices[0][(uint8_t) (state >> 8 ^ (uint8_t) data[i])];
	}
	return state;
}

static uint32_t slot(const char *data, size_t length, int64_t seed)
{
	(void) seed;
	chash_bytes part = chash_tag_extract(&CHASH_BRACES, (chash_bytes){data, length});
	uint32_t state = 0;

	for (; part.length >= 4; part.data += 4, part.length -= 4) {
		const uint8_t *bytes = (const uint8_t *) part.data;
		state = slices[3][bytes[0] ^ state >> 8] ^ slices[2][bytes[1] ^ (state & 0xff)]
			^ slices[1][bytes[2]] ^ slices[0][bytes[3]];
	}
	return wide(part.data, part.length, state) % CHASH_REDIS_SLOTS;
}

/* Its top bits say little about the end of a key. */
const chash_algorithm chash_crc16 = {.hash = wide, .spread = CHASH_SPREAD_UNEVEN};

const chash_algorithm chash_redis_slot = {slot, NULL, CHASH_SPREAD_EVEN, CHASH_REDIS_SLOTS, 1};
