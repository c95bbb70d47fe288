/* Finds the servers that are in no list: those of no weight, and those that hold no point. */
#include "core/fleet/survey.h"
#include "core/host.h"

static void count_withheld(chash_fleet *fleet)
{
	fleet->unplaced = fleet->withheld = 0;
	CHASH_EACH_SERVER(&fleet->servers, server) {
		fleet->unplaced += server->is_unplaced;
		fleet->withheld += server->is_unplaced || server->state == CHASH_DOWN;
	}
}

void chash_survey_take(chash_fleet *fleet)
{
	uint32_t count = fleet->servers.count;
	if (fleet->is_surveyed || count == 0) {
		return;
	}
	chash_server **all = chash_alloc(count * sizeof(chash_server *));
	count = fleet->layout.mechanism->list(fleet, 0, count, true, all);

	CHASH_EACH_SERVER(&fleet->servers, server) {
		server->is_unplaced = true;
	}
	while (count > 0) {
		all[--count]->is_unplaced = false;
	}
	count_withheld(fleet);
	fleet->is_surveyed = true;
	chash_free(all);
}

void chash_survey_forget(chash_fleet *fleet)
{
	CHASH_EACH_SERVER(&fleet->servers, server) {
		server->is_unplaced = false;
	}
	count_withheld(fleet);
	fleet->is_surveyed = false;
}
