/* Feeds a fuzz target seeded random bytes, where there is no libFuzzer. */
#include "tests/fuzz/fuzz.h"

int main(void)
{
	uint8_t data[600];
	uint32_t counter = 0;

	for (size_t run = 0; run < 3000; run++) {
		for (size_t i = 0; i < sizeof(data); i++) {
			uint32_t random = ++counter;
			CHASH_MIX(random);
			data[i] = (uint8_t) random;
		}
		LLVMFuzzerTestOneInput(data, run % sizeof(data));
	}
	puts("3000 random programs");
	return 0;
}
