/* The drop-in's ring mode: ordinary targets under a built-in hasher, on the C ring. */
#include "classes/flexihash/ring_mode.h"
#include "classes/exception/exception.h"
#include "classes/flexihash/exception.h"
#include "classes/kept_rings/array.h"
#include "core/layout/layouts.h"

static chash_layout crc32_layout;
static chash_layout md5_layout;

/* The library rounds as the running PHP does, so the ring is given numbers of points as weights. */
static double weight_is_points(
	const chash_layout *layout, double weight, const chash_fleet_totals *totals)
{
	return weight;
}

void chash_ring_mode_startup(void)
{
	crc32_layout = chash_layout_flexihash((chash_hasher){.algorithm = &chash_crc32}, 1);
	crc32_layout.ring.count = weight_is_points;
	crc32_layout.validation.odd_names = CHASH_ODD_NAMES_WARN;
	md5_layout = crc32_layout;
	md5_layout.hasher.algorithm = &chash_md5;
}

/* An integer, written as PHP would write it, can only equal itself. */
static zend_always_inline bool is_ordinary_string(const zend_string *name)
{
	/* Most names that start with a digit are IPv4 addresses, which a second dot gives away. */
	if (ZSTR_LEN(name) >= 8) {
		const uint64_t low = CHASH_EACH_BYTE(0x7f);
		uint64_t word;
		memcpy(&word, ZSTR_VAL(name), sizeof(word));
		word ^= CHASH_EACH_BYTE('.');
		uint64_t dots = ~(((word & low) + low) | word | low);
		if (dots & (dots - 1)) {
			return true;
		}
	}
	zend_ulong index;
	return !is_numeric_string(ZSTR_VAL(name), ZSTR_LEN(name), NULL, NULL, false)
		|| ZEND_HANDLE_NUMERIC_STR(ZSTR_VAL(name), ZSTR_LEN(name), index);
}

bool chash_ring_mode_takes(const zend_string *name)
{
	return is_ordinary_string(name);
}

void chash_ring_mode_start(chash_flexihash *self, const chash_algorithm *algorithm)
{
	chash_fleet_start(&self->fleet, algorithm == &chash_crc32 ? &crc32_layout : &md5_layout);
	self->is_exported = true;
}

void chash_ring_mode_end(chash_flexihash *self)
{
	chash_fleet_free(&self->fleet);
	if (self->int_targets) {
		zend_array_destroy(self->int_targets);
		self->int_targets = NULL;
	}
}

void chash_ring_mode_note_int(chash_flexihash *self, zend_long target)
{
	self->int_targets = self->int_targets ? self->int_targets : zend_new_array(0);
	zend_hash_index_add_empty_element(chash_array_to_grow(self->int_targets), (zend_ulong) target);
}

void chash_ring_mode_restore_int(const chash_flexihash *self, zval *name)
{
	zend_ulong index;
	if (ZEND_HANDLE_NUMERIC(Z_STR_P(name), index)
		&& zend_hash_index_exists(self->int_targets, index)) {
		zval_ptr_dtor_str(name);
		ZVAL_LONG(name, (zend_long) index);
	}
}

/* False for a target that is neither a string nor an int. */
static bool find(chash_flexihash *self, const zval *target, chash_server **server)
{
	chash_digits digits;
	if (Z_TYPE_P(target) == IS_STRING) {
		*server = chash_fleet_find(&self->fleet, chash_bytes_of(Z_STR_P(target)));
	} else if (Z_TYPE_P(target) == IS_LONG) {
		*server = chash_fleet_find(&self->fleet, chash_bytes_of_long(Z_LVAL_P(target), &digits));
	} else {
		return false;
	}
	return true;
}

bool chash_ring_mode_has(chash_flexihash *self, zval *target, bool *has)
{
	chash_server *server = NULL;
	bool known = find(self, target, &server);
	*has = server != NULL;
	return known;
}

static zend_always_inline bool count_points(zval *replicas, zval *weight, double *points)
{
	if (EXPECTED(Z_TYPE_P(replicas) == IS_LONG && Z_TYPE_P(weight) == IS_LONG
			&& (zend_ulong) (Z_LVAL_P(replicas) | Z_LVAL_P(weight)) <= CHASH_MAX_POINTS)) {
		*points = (double) (Z_LVAL_P(replicas) * Z_LVAL_P(weight));
		return true;
	}
	double first;
	double second;
	bool numeric = chash_number_of(replicas, &first) && chash_number_of(weight, &second);
	*points = numeric ? chash_flexihash_points(first * second) : 0;
	return numeric;
}

bool chash_ring_mode_add(chash_flexihash *self, zval *target, zval *weight)
{
	bool is_long = Z_TYPE_P(target) == IS_LONG;
	double points;

	if (!(is_long || (Z_TYPE_P(target) == IS_STRING && is_ordinary_string(Z_STR_P(target))))
		|| !count_points(chash_flexihash_get(self, CHASH_REPLICAS), weight, &points)) {
		return false;
	}
	zend_string *name = zval_get_string(target);
	chash_server *server;
	chash_status status = chash_fleet_add_new(&self->fleet, chash_bytes_of(name), points, &server);
	if (EXPECTED(status == CHASH_OK)) {
		self->is_exported = false;
		if (is_long) {
			chash_ring_mode_note_int(self, Z_LVAL_P(target));
		}
	} else if (status == CHASH_NAME_PRESENT) {
		chash_flexihash_throw_about(target, "already exists.");
	} else {
		chash_throw_status(status, &self->fleet.layout, chash_bytes_of(name), points,
			chash_flexihash_exception_ce);
	}
	zend_string_release(name);
	return true;
}

bool chash_ring_mode_start_with(chash_flexihash *self, HashTable *targets, zval *weight)
{
	chash_fleet *fleet = &self->fleet;
	uint32_t count = zend_hash_num_elements(targets);
	double points;
	zval *target;

	if (!chash_fleet_is_fresh(fleet) || count == 0 || count > CHASH_MAX_RESERVED_SERVERS
		|| !count_points(chash_flexihash_get(self, CHASH_REPLICAS), weight, &points)
		|| points * count > CHASH_MAX_POINTS) {
		return false;
	}
	self->is_exported = false;
	if (chash_kept_fill_with_names(fleet, targets, points)) {
		return true;
	}
	chash_server *next = chash_fleet_make_room(fleet, count);
	ZEND_HASH_FOREACH_VAL(targets, target) {
		if (Z_TYPE_P(target) != IS_STRING || !is_ordinary_string(Z_STR_P(target))) {
			return false;
		}
		next++->name = chash_bytes_of(Z_STR_P(target));
	}
	ZEND_HASH_FOREACH_END();

	if (!chash_fleet_take_names(fleet, count, points, (uint32_t) points)) {
		chash_fleet_free(fleet);
		return false;
	}
	return true;
}

bool chash_ring_mode_remove(chash_flexihash *self, zval *target)
{
	chash_server *server;
	if (!find(self, target, &server)) {
		return false;
	}
	if (server) {
		zend_ulong index;
		if (self->int_targets
			&& ZEND_HANDLE_NUMERIC_STR(server->name.data, server->name.length, index)) {
			zend_hash_index_del(self->int_targets, index);
		}
		self->is_exported = false;
		chash_fleet_remove(&self->fleet, server);
	} else {
		chash_flexihash_throw_about(target, "does not exist.");
	}
	return true;
}

/* They are array keys in the library, so '7' comes back as 7. */
void chash_ring_mode_targets(chash_flexihash *self, zval *targets)
{
	array_init_size(targets, self->fleet.servers.count);
	CHASH_EACH_SERVER(&self->fleet.servers, server) {
		zend_ulong index;
		if (ZEND_HANDLE_NUMERIC_STR(server->name.data, server->name.length, index)) {
			add_next_index_long(targets, (zend_long) index);
		} else {
			add_next_index_str(targets, zend_string_copy(chash_server_name(server)));
		}
	}
}

/* Up to version 3 the library stops when its list's length equals the count, so a negative count
 * means all. */
bool chash_ring_mode_count(zval *count, zend_ulong *wanted)
{
	double number;
	if (!chash_number_of(count, &number) || number == 0) {
		return false;
	}
	bool can_equal = number >= 1 && number <= CHASH_MAX_SERVERS && number == (uint32_t) number;
	*wanted = can_equal ? (zend_ulong) number : CHASH_MAX_SERVERS;
	return true;
}
