/* The host that tests/core/check.h describes. */
#include "core/host.h"
#include "core/fleet/frozen.h"
#include "tests/core/check.h"

typedef struct header {
	struct header *previous;
	struct header *next;
} header;

typedef struct kept {
	chash_fleet frozen;
	unsigned users;
} kept;

bool freezes_fleets;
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

const char *chash_name_retain(const char *name)
{
	CHECK(name);
	names_held++;
	return name;
}

void chash_name_release(const char *name)
{
	CHECK(name && names_held-- > 0);
}

void chash_host_offer(chash_fleet *fleet)
{
	uint64_t digest;
	if (!freezes_fleets || !chash_frozen_digest(fleet, &digest)) {
		return;
	}
	size_t bound = chash_frozen_size(fleet);
	fleet->layout.mechanism->complete(fleet);
	CHECK(chash_frozen_size(fleet) <= bound);

	kept *entry = chash_alloc(sizeof(kept) + chash_frozen_size(fleet));
	entry->users = 0;
	chash_frozen_make(&entry->frozen, fleet, (char *) (entry + 1));
	CHECK(chash_frozen_matches(&entry->frozen, fleet));
	chash_frozen_lend_state(&entry->frozen, fleet);
}

void chash_frozen_retain(const chash_fleet *frozen)
{
	((kept *) frozen)->users++;
}

void chash_frozen_release(const chash_fleet *frozen)
{
	if (--((kept *) frozen)->users == 0) {
		chash_free((kept *) frozen);
	}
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
