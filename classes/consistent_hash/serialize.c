/* CHash\ConsistentHash: the serialized form, which docs/api.md describes. */
#include "classes/consistent_hash/serialize.h"
#include "classes/consistent_hash/batch.h"
#include "classes/exception/exception.h"
#include "classes/layout/layout.h"
#include "classes/consistent_hash/properties.h"
#include "core/host.h"
#include "core/ring/points.h"

static void export_numbers(zval *row, const char *key, const chash_numbers *list)
{
	zval numbers;
	chash_numbers_to_array(list, &numbers);
	add_assoc_zval(row, key, &numbers);
}

/* A float's digits depend on serialize_precision, and a lost digit could move a point. */
static void export_weight(zval *row, double weight)
{
	if (weight <= CHASH_MAX_WHOLE_WEIGHT && weight == (double) (zend_long) weight) {
		add_assoc_long(row, "weight", (zend_long) weight);
	} else {
		add_assoc_str(row, "weight", zend_strpprintf_unchecked(0, "%.*H", -1, weight));
	}
}

void chash_object_export_servers(chash_object *self, zval *rows)
{
	chash_array_init(rows, self->fleet.servers.count, true);
	CHASH_EACH_SERVER(&self->fleet.servers, server) {
		zval row;
		chash_array_init(&row, 0, false);
		add_assoc_str(&row, "name", zend_string_copy(chash_server_name(server)));
		export_weight(&row, server->weight);
		if (server->state == CHASH_DOWN) {
			add_assoc_bool(&row, "down", true);
		}
		if (server->zone) {
			add_assoc_str(&row, "zone", zend_string_copy(chash_object_zone(self, server)));
		}
		if (server->positions) {
			export_numbers(&row, "positions", server->positions);
		}
		chash_numbers *cleared = chash_ring_cleared(&self->fleet, server);
		if (cleared) {
			export_numbers(&row, "cleared", cleared);
			chash_free(cleared);
		}
		add_next_index_zval(rows, &row);
	}
}

static zend_long format_of(chash_object *self)
{
	CHASH_EACH_SERVER(&self->fleet.servers, server) {
		if (server->zone) {
			return CHASH_FORMAT_2;
		}
	}
	return CHASH_FACTORY_CALL(Z_OBJ_P(chash_object_get_layout_object(self)))->format;
}

PHP_METHOD(CHash_ConsistentHash, __serialize)
{
	ZEND_PARSE_PARAMETERS_NONE();
	chash_object *self = CHASH_THIS;
	zval properties;
	zval value;

	/* First, as __sleep() may change the ring. */
	if (!chash_properties_export(&self->std, &properties)) {
		zval_ptr_dtor(&properties);
		RETURN_THROWS();
	}
	array_init(return_value);
	add_assoc_long(return_value, "version", format_of(self));
	ZVAL_COPY(&value, chash_object_get_layout_object(self));
	add_assoc_zval(return_value, "layout", &value);
	chash_object_export_servers(self, &value);
	add_assoc_zval(return_value, "servers", &value);
	add_assoc_zval(return_value, "properties", &properties);
}

static bool refuse(const char *cause)
{
	chash_throw("%s", cause);
	return false;
}

/* NULL unless it is an array of numbers below `limit`, and, if they must, they ascend. */
static chash_numbers *import_numbers(const zval *numbers, uint64_t limit, bool ascending)
{
	chash_numbers *list = chash_numbers_alloc(zend_hash_num_elements(Z_ARRVAL_P(numbers)));
	uint32_t *next = list->items;
	zval *number;

	ZEND_HASH_FOREACH_VAL(Z_ARRVAL_P(numbers), number) {
		if (Z_TYPE_P(number) != IS_LONG || (zend_ulong) Z_LVAL_P(number) >= limit
			|| (ascending && next > list->items && Z_LVAL_P(number) <= next[-1])) {
			chash_free(list);
			return NULL;
		}
		*next++ = (uint32_t) Z_LVAL_P(number);
	}
	ZEND_HASH_FOREACH_END();
	return list;
}

/* A callback's points are stored, so that unserializing a ring never calls a function that the data
 * names, and the placement is the same even if the function is not. */
static bool import_server(chash_fleet *fleet, HashTable *row)
{
	zval *name = chash_field(row, "name", IS_STRING);
	zval *given_weight = zend_hash_str_find_deref(row, ZEND_STRL("weight"));
	zval *down = chash_field(row, "down", IS_TRUE);
	zval *zone = chash_field(row, "zone", IS_STRING);
	zval *positions = chash_layout_needs_positions(&fleet->layout)
		? chash_field(row, "positions", IS_ARRAY)
		: NULL;
	zval *cleared = fleet->layout.ring.is_exclusive ? chash_field(row, "cleared", IS_ARRAY) : NULL;
	double weight;
	uint32_t points;

	if (!name || !given_weight || !chash_number_of(given_weight, &weight)
		|| zend_hash_num_elements(row) != 2u + !!down + !!zone + !!positions + !!cleared) {
		return refuse("a server lacks a name or a weight, or has a field that it should not");
	}
	chash_bytes bytes = chash_bytes_of(Z_STR_P(name));
	if (!chash_batch_check_server(&fleet->layout, bytes, weight, &points)
		|| (zone && !chash_check_zone(chash_bytes_of(Z_STR_P(zone))))) {
		return false;
	}
	if (chash_fleet_find(fleet, bytes)) {
		return refuse("a server is repeated");
	}
	chash_numbers *list = positions ? import_numbers(positions, CHASH_FULL_RANGE, false) : NULL;
	if (chash_layout_needs_positions(&fleet->layout) && (!list || list->count != points)) {
		chash_free(list);
		return refuse("a server does not have a position for each of its points");
	}
	chash_status status = chash_fleet_add(fleet, bytes, weight, list);
	if (status != CHASH_OK) {
		chash_throw_status(status, &fleet->layout, bytes, weight, chash_exception_ce);
		return false;
	}

	chash_server *server = chash_fleet_find(fleet, bytes);
	chash_fleet_mark(fleet, server, down != NULL);
	if (zone) {
		chash_zones_set(fleet, server, chash_bytes_of(Z_STR_P(zone)));
	}
	server->cleared = cleared ? import_numbers(cleared, points, true) : NULL;
	return !cleared || server->cleared || refuse("a server's cleared points are not its own");
}

static bool import_servers(chash_fleet *fleet, HashTable *rows)
{
	zval *row;
	ZEND_HASH_FOREACH_VAL(rows, row) {
		ZVAL_DEREF(row);
		if (Z_TYPE_P(row) != IS_ARRAY) {
			return refuse("a server is no array");
		}
		if (!import_server(fleet, Z_ARRVAL_P(row))) {
			return false;
		}
	}
	ZEND_HASH_FOREACH_END();
	return true;
}

static void import(chash_object *self, const HashTable *data)
{
	zval *layout = chash_field(data, "layout", IS_OBJECT);
	zval *rows = chash_field(data, "servers", IS_ARRAY);
	zval *given_properties = chash_field(data, "properties", IS_ARRAY);
	if (!layout || Z_OBJCE_P(layout) != chash_layout_ce || !rows || !given_properties
		|| zend_hash_num_elements(data) != 4) {
		refuse("it must have a layout, servers and properties, and no more");
		return;
	}
	if (!chash_factory_call_of(Z_OBJ_P(layout))) {
		return;
	}

	/* Held, as checking the properties may run PHP code. */
	zval held_layout;
	zval stored;
	chash_fleet fleet;
	ZVAL_COPY(&held_layout, layout);
	ZVAL_COPY(&stored, given_properties);
	chash_fleet_start(&fleet, chash_layout_of_object(Z_OBJ(held_layout)));

	if (import_servers(&fleet, Z_ARRVAL_P(rows))) {
		chash_properties properties;
		if (chash_properties_read(&properties, &self->std, Z_ARRVAL(stored))) {
			chash_properties_apply(&properties);
			chash_object_exchange(self, &fleet, &held_layout);
		}
		chash_properties_free(&properties);
	}
	chash_fleet_free(&fleet);
	zval_ptr_dtor(&stored);
	zval_ptr_dtor(&held_layout);
}

PHP_METHOD(CHash_ConsistentHash, __unserialize)
{
	HashTable *data;
	ZEND_PARSE_PARAMETERS_START(1, 1)
		Z_PARAM_ARRAY_HT(data)
	ZEND_PARSE_PARAMETERS_END();

	if (chash_check_format(chash_consistent_hash_ce, data)) {
		import(CHASH_THIS, data);
		if (EG(exception)) {
			chash_rethrow("Invalid serialized CHash\\ConsistentHash");
		} else {
			/* The objects in a subclass's properties must not be kept alive. */
			const zval *properties = chash_field(data, "properties", IS_ARRAY);
			if (properties && zend_hash_num_elements(Z_ARRVAL_P(properties)) <= 1) {
				chash_hold_for_msgpack(&CHASH_THIS->stored, ZEND_CALL_ARG(execute_data, 1));
			}
			chash_properties_wake_up(Z_OBJ_P(ZEND_THIS));
		}
	}
}
