/* Reads which server has which slots, and checks that each slot has one owner. */
#include "classes/layout/slots.h"
#include "classes/exception/exception.h"
#include "core/hash/crc16.h"
#include "core/host.h"

#define SEPARATORS ", \t"

typedef struct holder {
	zend_string *name;
	zval *ranges;
} holder;

typedef struct span {
	uint32_t first;
	uint32_t last;
	uint32_t holder;
} span;

typedef struct reading {
	holder *holders;
	span *spans;
	uint32_t holder_count;
	uint32_t span_count;
} reading;

static int compare_holders(const void *a, const void *b)
{
	return chash_bytes_compare(
		chash_bytes_of(((const holder *) a)->name), chash_bytes_of(((const holder *) b)->name));
}

static int compare_spans(const void *first, const void *second)
{
	const span *a = first;
	const span *b = second;
	return a->first != b->first ? (int) a->first - (int) b->first
								: (int) a->holder - (int) b->holder;
}

static chash_quoted name_of(const reading *read, uint32_t index)
{
	return chash_quote(chash_bytes_of(read->holders[index].name));
}

/* Returns what follows the number, or NULL. */
static const char *read_slot(const reading *read, uint32_t index, const char *at, uint32_t *slot)
{
	size_t digits = strspn(at, "0123456789");
	zend_long number = ZEND_STRTOL(at, NULL, 10);

	if (digits > 0 && number >= CHASH_REDIS_SLOTS) {
		zend_argument_value_error(1, "gives slot %.*s to %s, and the last slot is %d",
			(int) MIN(digits, 20), at, name_of(read, index).text, CHASH_REDIS_SLOTS - 1);
		return NULL;
	}
	*slot = (uint32_t) number;
	return digits > 0 ? at + digits : NULL;
}

/* One more span than there are slots is enough to show an overlap. */
static bool read_spans(reading *read, uint32_t index, const zend_string *text)
{
	const char *at = ZSTR_VAL(text) + strspn(ZSTR_VAL(text), SEPARATORS);

	while (at < ZSTR_VAL(text) + ZSTR_LEN(text) && read->span_count <= CHASH_REDIS_SLOTS) {
		span next = {.holder = index};
		at = read_slot(read, index, at, &next.first);
		next.last = next.first;
		at = at && *at == '-' ? read_slot(read, index, at + 1, &next.last) : at;
		if (!at || next.last < next.first) {
			if (!EG(exception)) {
				zend_argument_value_error(1,
					"must give %s ascending ranges such as \"0-99,101\", %s given",
					name_of(read, index).text, chash_quote(chash_bytes_of(text)).text);
			}
			return false;
		}
		if (read->span_count % 16 == 0) {
			read->spans = chash_realloc(read->spans, (read->span_count + 16) * sizeof(span));
		}
		read->spans[read->span_count++] = next;
		at += strspn(at, SEPARATORS);
	}
	return true;
}

static bool read_holder(reading *read, uint32_t index)
{
	zval *ranges = read->holders[index].ranges;
	if (Z_TYPE_P(ranges) != IS_STRING && Z_TYPE_P(ranges) != IS_LONG) {
		zend_argument_type_error(1, "must give %s a string such as \"0-99,101\", %s given",
			name_of(read, index).text, zend_zval_type_name(ranges));
		return false;
	}
	zend_string *text = zval_get_string(ranges);
	bool is_read = read_spans(read, index, text);
	zend_string_release(text);
	return is_read;
}

static bool check_cover(reading *read)
{
	uint32_t next = 0;
	uint32_t gap = CHASH_REDIS_SLOTS;

	if (read->span_count > 0) {
		qsort(read->spans, read->span_count, sizeof(span), compare_spans);
	}
	for (uint32_t i = 0; i < read->span_count; next = read->spans[i++].last + 1) {
		const span *each = &read->spans[i];
		if (each->first < next) {
			zend_argument_value_error(1, "gives slot %u both to %s and to %s", each->first,
				name_of(read, each[-1].holder).text, name_of(read, each->holder).text);
			return false;
		}
		gap = each->first > next ? MIN(gap, next) : gap;
	}
	gap = MIN(gap, next);
	if (gap < CHASH_REDIS_SLOTS) {
		zend_argument_value_error(1, "gives slot %u to no server; each from 0 to %d needs one", gap,
			CHASH_REDIS_SLOTS - 1);
	}
	return gap == CHASH_REDIS_SLOTS;
}

static zend_string *pack(const reading *read)
{
	size_t size = sizeof(chash_slot_map)
		+ read->holder_count * (sizeof(chash_bytes) + sizeof(uint32_t))
		+ read->span_count * sizeof(chash_range);
	for (uint32_t i = 0; i < read->holder_count; i++) {
		size += ZSTR_LEN(read->holders[i].name);
	}
	chash_memory_expect(size);
	zend_string *packed = zend_string_alloc(size, false);
	chash_slot_map *map = (chash_slot_map *) (void *) ZSTR_VAL(packed);
	chash_bytes *names = (chash_bytes *) (map + 1);
	chash_range *ranges = (chash_range *) (names + read->holder_count);
	uint32_t *counts = memset(ranges + read->span_count, 0, read->holder_count * sizeof(uint32_t));
	char *text = (char *) (counts + read->holder_count);

	*map = (chash_slot_map){names, ranges, counts, read->holder_count, read->span_count};
	for (uint32_t i = 0; i < read->span_count; i++) {
		ranges[i] = (chash_range){read->spans[i].last + 1, read->spans[i].holder};
		counts[read->spans[i].holder] += read->spans[i].last + 1 - read->spans[i].first;
	}
	for (uint32_t i = 0; i < read->holder_count; text += names[i++].length) {
		chash_bytes name = chash_bytes_of(read->holders[i].name);
		names[i] = (chash_bytes){memcpy(text, name.data, name.length), name.length};
	}
	*text = '\0';
	return packed;
}

zend_string *chash_slots_read(HashTable *slots)
{
	reading read = {.holders = chash_alloc((zend_hash_num_elements(slots) + 1) * sizeof(holder))};
	bool is_read = true;
	zend_ulong index;
	zend_string *name;
	zval *ranges;

	ZEND_HASH_FOREACH_KEY_VAL(slots, index, name, ranges) {
		ZVAL_DEREF(ranges);
		read.holders[read.holder_count++] =
			(holder){name ? zend_string_copy(name) : zend_long_to_str((zend_long) index), ranges};
	}
	ZEND_HASH_FOREACH_END();
	qsort(read.holders, read.holder_count, sizeof(holder), compare_holders);
	for (uint32_t i = 0; i < read.holder_count && is_read; i++) {
		is_read = read_holder(&read, i);
	}
	zend_string *packed = is_read && check_cover(&read) ? pack(&read) : NULL;

	for (uint32_t i = 0; i < read.holder_count; i++) {
		zend_string_release(read.holders[i].name);
	}
	chash_free(read.holders);
	chash_free(read.spans);
	return packed;
}
