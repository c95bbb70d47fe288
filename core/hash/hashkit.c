/* The names of hashkit's functions. */
#include "core/hash/hashkit.h"

const chash_hashkit_function chash_hashkit[] = {
	{"one_at_a_time", &chash_one_at_a_time, true},
	{"md5", &chash_md5_le, true},
	{"crc16", &chash_crc16, false},
	{"crc32", &chash_crc32_15, true},
	{"crc32a", &chash_crc32, false},
	{"fnv1_64", &chash_fnv1_64, true},
	{"fnv1a_64", &chash_fnv1a_64, true},
	{"fnv1_32", &chash_fnv1_32, true},
	{"fnv1a_32", &chash_fnv1a_32, true},
	{"hsieh", &chash_hsieh, true},
	{"murmur", &chash_murmur, true},
	{"jenkins", &chash_lookup3, true},
	{NULL, NULL, false},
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
