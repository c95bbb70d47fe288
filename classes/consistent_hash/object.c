/* The fleet and the Layout of a CHash\ConsistentHash. */
#include "classes/consistent_hash/object.h"
#include "classes/exception/exception.h"
#include "classes/layout/layout.h"
#include "core/layout/layouts.h"

zend_class_entry *chash_consistent_hash_ce;

static chash_layout default_layout;

void chash_object_startup(void)
{
	default_layout = chash_layout_standard(CHASH_STANDARD_REPLICAS);
	default_layout.validation.odd_names = CHASH_ODD_NAMES_WARN;
}

const chash_layout *chash_layout_of_object(zend_object *layout)
{
	return layout ? &CHASH_FACTORY_CALL(layout)->made.layout : &default_layout;
}

zval *chash_object_get_layout_object(chash_object *self)
{
	if (Z_ISUNDEF(self->layout_object)) {
		chash_layout_make_default(&self->layout_object);
	}
	return &self->layout_object;
}

void chash_object_exchange(chash_object *self, chash_fleet *fleet, zval *layout)
{
	chash_fleet old_fleet = self->fleet;
	zval old_layout = self->layout_object;
	self->fleet = *fleet;
	self->layout_object = *layout;
	*fleet = old_fleet;
	*layout = old_layout;
}

void chash_object_throw_no_server(const chash_object *self)
{
	if (self->fleet.servers.count == 0) {
		chash_throw("The ring has no servers; add one with addServer()");
	} else if (self->fleet.layout.buckets.no_server_reason
		&& self->fleet.unreachable_count == self->fleet.servers.count) {
		chash_throw(
			"The ring has no server to give: %s", self->fleet.layout.buckets.no_server_reason);
	} else {
		chash_throw("The ring has no server to give: each one is marked down or holds no point");
	}
}
