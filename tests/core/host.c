/* The host that tests/core/check.h describes. */
#include "core/host.h"
#include "tests/core/check.h"

typedef struct header {
	struct header *previous;
	struct header *next;
} header;

unsigned allocations_left;
jmp_buf out_of_memory;

static header blocks = {&blocks, &blocks};
static long names_held;

static header *unlink_block(void *block)
{
	header *head = (header *) block - 1;
	head->previous->next = head->next;
	head->next->previous = head->previous;
	return head;
}

void *chash_realloc(void *block, size_t size)
{
	if (allocations_left > 0 && --allocations_left == 0) {
		longjmp(out_of_memory, 1);
	}
	header *head = realloc(block ? unlink_block(block) : NULL, sizeof(header) + size);
	CHECK(head);
	*head = (header){&blocks, blocks.next};
	blocks.next->previous = head;
	blocks.next = head;
	return head + 1;
}

void *chash_alloc(size_t size)
{
	return chash_realloc(NULL, size);
}

void chash_free(void *block)
{
	if (block) {
		free(unlink_block(block));
	}
}

void chash_name_retain(const char *name)
{
	CHECK(name);
	names_held++;
}

void chash_name_release(const char *name)
{
	CHECK(name && names_held-- > 0);
}

void check_nothing_is_held(void)
{
	CHECK(blocks.next == &blocks);
	CHECK(names_held == 0);
}

void end_request(void)
{
	for (header *head = blocks.next, *next; head != &blocks; head = next) {
		next = head->next;
		free(head);
	}
	blocks = (header){&blocks, &blocks};
	names_held = 0;
}
