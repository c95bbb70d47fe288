/* The usual orders of servers, and a sort by any of them. */
#include "core/fleet/order.h"

bool chash_precedes_by_name(const chash_server *a, const chash_server *b)
{
	return chash_bytes_compare(a->name, b->name) < 0;
}

bool chash_precedes_if_earlier(const chash_server *a, const chash_server *b)
{
	return a < b;
}

bool chash_precedes_if_later(const chash_server *a, const chash_server *b)
{
	return a > b;
}

bool chash_order_less(const chash_order *order, chash_entry a, chash_entry b)
{
	if (CHASH_POSITION(a) != CHASH_POSITION(b) || a == b) {
		return a < b;
	}
	const chash_server *first = &order->slots[CHASH_SLOT(a)];
	const chash_server *second = &order->slots[CHASH_SLOT(b)];
	return first->state != CHASH_REMOVED
		&& (second->state == CHASH_REMOVED || order->precedes(first, second));
}

static CHASH_INLINE bool less(const chash_order *order, chash_entry a, chash_entry b)
{
	return order ? chash_order_less(order, a, b) : a < b;
}

static CHASH_INLINE void sift(const chash_order *order, chash_entry *heap, size_t at, size_t count)
{
	chash_entry sinking = heap[at];
	for (size_t child; (child = 2 * at + 1) < count; at = child) {
		child += child + 1 < count && less(order, heap[child], heap[child + 1]);
		if (!less(order, sinking, heap[child])) {
			break;
		}
		heap[at] = heap[child];
	}
	heap[at] = sinking;
}

/* Heapsort, since qsort() takes no context, has no worst-case bound and may allocate outside
 * memory_limit. */
static CHASH_INLINE void heap_sort(const chash_order *order, chash_entry *entries, size_t count)
{
	for (size_t at = count / 2; at > 0; at--) {
		sift(order, entries, at - 1, count);
	}
	for (; count > 1; count--) {
		chash_entry top = entries[0];
		entries[0] = entries[count - 1];
		entries[count - 1] = top;
		sift(order, entries, 0, count - 1);
	}
}

void chash_order_sort(const chash_order *order, chash_entry *entries, size_t count)
{
	if (order) {
		heap_sort(order, entries, count);
	} else {
		heap_sort(NULL, entries, count);
	}
}
