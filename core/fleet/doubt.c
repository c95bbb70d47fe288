/* What explode() and file() leave round a name. */
#include "core/fleet/doubt.h"

#define BYTE_ORDER_MARK CHASH_LITERAL("\xef\xbb\xbf")

static bool is_space(char byte)
{
	return byte == ' ' || byte == '\t' || byte == '\n' || byte == '\r';
}

chash_doubt chash_doubt_padding(chash_bytes name)
{
	size_t start = chash_bytes_start_with(name, BYTE_ORDER_MARK) ? BYTE_ORDER_MARK.length : 0;
	size_t end = name.length;

	while (start < end && is_space(name.data[start])) {
		start++;
	}
	while (start < end && is_space(name.data[end - 1])) {
		end--;
	}
	if (end - start == name.length) {
		return (chash_doubt){0};
	}
	return (chash_doubt){"the space, line end or byte-order mark beside it counts as part of it",
		{name.data + start, end - start}, ""};
}
