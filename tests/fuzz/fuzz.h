/* What the libFuzzer targets share. */
#ifndef CHASH_FUZZ_H
#define CHASH_FUZZ_H

#include "core/hash/hasher.h"
#include "core/hash/kernels.h"
#include "core/hash/startup.h"
#include "tests/core/check.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* The next byte of the input; zeros once it is used up. */
static inline uint8_t take(chash_bytes *input)
{
	if (input->length == 0) {
		return 0;
	}
	input->length--;
	return (uint8_t) *input->data++;
}

/* Starts the core, and lets the input pick the kernels and whether fleets are frozen. */
static inline void start(chash_bytes *input)
{
	static const char *const sets[] = {"auto", "avx2", "portable", "scalar"};
	static bool started;
	if (!started) {
		chash_hash_startup();
		started = true;
	}
	uint8_t choice = take(input);
	freezes_fleets = choice & 4;
	if (!chash_kernels_choose(sets[choice % 4])) {
		chash_kernels_choose("auto");
	}
}

#endif
