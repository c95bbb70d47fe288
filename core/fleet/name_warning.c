/* Finds the white space that explode() and file() leave around a name. */
#include "core/fleet/name_warning.h"

#define BYTE_ORDER_MARK CHASH_LITERAL("\xef\xbb\xbf")

static bool is_space(char byte)
{
	return byte == ' ' || byte == '\t' || byte == '\n' || byte == '\r';
}

chash_name_warning chash_name_warning_for_padding(chash_bytes name)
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
		return (chash_name_warning){0};
	}
	return (chash_name_warning){
		"the space, line end or byte-order mark beside it counts as part of it",
		{name.data + start, end - start}, ""};
}
