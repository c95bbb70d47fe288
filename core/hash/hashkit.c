/* The names of hashkit's functions. */
#include "core/hash/hashkit.h"

const chash_hashkit_function chash_hashkit[] = {
	{"one_at_a_time", &chash_one_at_a_time, &chash_one_at_a_time_unsigned, true},
	{"md5", &chash_md5_le, &chash_md5_le, true},
	{"crc16", &chash_crc16, &chash_crc16, false},
	{"crc32", &chash_crc32_15, &chash_crc32_15, true},
	{"crc32a", &chash_crc32, &chash_crc32, false},
	{"fnv1_64", &chash_fnv1_64, &chash_fnv1_64_unsigned, true},
	{"fnv1a_64", &chash_fnv1a_64, &chash_fnv1a_64_unsigned, true},
	{"fnv1_32", &chash_fnv1_32, &chash_fnv1_32_unsigned, true},
	{"fnv1a_32", &chash_fnv1a_32, &chash_fnv1a, true},
	{"hsieh", &chash_hsieh, &chash_hsieh_unsigned, true},
	{"murmur", &chash_murmur, &chash_murmur, true},
	{"jenkins", &chash_lookup3, &chash_lookup3, true},
	{NULL, NULL, NULL, false},
};

const chash_hashkit_function *chash_hashkit_find(chash_bytes name)
{
	for (const chash_hashkit_function *each = chash_hashkit; each->name; each++) {
		if (chash_bytes_equal(name, (chash_bytes){each->name, strlen(each->name)})) {
			return each;
		}
	}
	return NULL;
}

const chash_algorithm *chash_hashkit_with_unsigned_bytes(const chash_algorithm *algorithm)
{
	const chash_hashkit_function *each = chash_hashkit;
	while (each->name && each->algorithm != algorithm) {
		each++;
	}
	return each->with_unsigned_bytes;
}
