/* CHash\ConsistentHash: distribution() and diff(), from the arcs or from sample keys. */
#include "classes/consistent_hash.h"
#include "classes/exception.h"
#include "classes/iterate.h"
#include "classes/migration.h"
#include "host.h"
#include "ring/arcs.h"

#define ASK_FOR_KEYS "; pass sample keys"

static bool measure(chash_object *self, chash_arcs *arcs)
{
	if (!chash_arcs_are_exact(&self->ring.layout)) {
		chash_throw("Exact shares would mislead, as this layout's hasher is not known to fill its "
					"range evenly" ASK_FOR_KEYS);
		return false;
	}
	*arcs = chash_arcs_measure(&self->ring);
	if (arcs->count == 0) {
		chash_object_throw_no_server(self);
	}
	return arcs->count > 0;
}

static bool check_sample(uint64_t keys, uint32_t argument)
{
	if (keys == 0) {
		zend_argument_value_error(argument, "must have at least one key");
	}
	return keys > 0;
}

/* Adds to the float under a server's name. */
static void add_amount(zval *shares, const chash_server *server, double amount)
{
	zval *sum = chash_element_for(Z_ARRVAL_P(shares), chash_server_name(server));
	ZVAL_DOUBLE(sum, (Z_TYPE_P(sum) == IS_DOUBLE ? Z_DVAL_P(sum) : 0) + amount);
}

/* Returns the total, or 0 on an exception. */
static uint64_t add_arcs(chash_object *self, zval *shares)
{
	const chash_servers *servers = &self->ring.servers;
	chash_arcs arcs = {0};

	if (measure(self, &arcs)) {
		uint64_t *values = ecalloc(servers->used, sizeof(uint64_t));
		for (size_t i = 0; i < arcs.count; i++) {
			uint64_t start = i > 0 ? arcs.items[i - 1].end : 0;
			values[arcs.items[i].owner - servers->slots] += arcs.items[i].end - start;
		}
		CHASH_EACH_SERVER(servers, server) {
			add_amount(shares, server, (double) values[server - servers->slots]);
		}
		efree(values);
	}
	chash_free(arcs.items);
	return arcs.count > 0 ? arcs.values : 0;
}

typedef struct sample {
	chash_object *self;
	zval *shares;
	uint64_t keys;
} sample;

static void count_key(void *context, zval *index, zval *key)
{
	sample *counted = context;
	const chash_server *server = chash_object_owner(counted->self, key);
	if (server) {
		add_amount(counted->shares, server, 1);
		counted->keys++;
	}
}

static uint64_t add_keys(chash_object *self, zval *keys, zval *shares)
{
	sample counted = {self, shares, 0};
	CHASH_EACH_SERVER(&self->ring.servers, server) {
		add_amount(shares, server, 0);
	}
	bool whole = chash_iterate(keys, false, count_key, &counted) && check_sample(counted.keys, 1);
	return whole ? counted.keys : 0;
}

PHP_METHOD(CHash_ConsistentHash, distribution)
{
	zval *keys = NULL;
	ZEND_PARSE_PARAMETERS_START(0, 1)
		Z_PARAM_OPTIONAL
		Z_PARAM_ITERABLE_OR_NULL(keys)
	ZEND_PARSE_PARAMETERS_END();

	array_init(return_value);
	uint64_t total =
		keys ? add_keys(CHASH_THIS, keys, return_value) : add_arcs(CHASH_THIS, return_value);
	if (total == 0) {
		RETURN_THROWS();
	}
	zval *share;
	ZEND_HASH_FOREACH_VAL(Z_ARRVAL_P(return_value), share) {
		Z_DVAL_P(share) /= (double) total;
	}
	ZEND_HASH_FOREACH_END();
}

typedef struct comparison {
	chash_object *now;
	chash_object *next;
	chash_flows flows;
} comparison;

static void compare_arc(
	void *context, const chash_server *from, const chash_server *to, uint64_t values)
{
	chash_flows_add(context, chash_server_name(from), chash_server_name(to), values);
}

static bool compare_arcs(comparison *rings)
{
	const chash_layout *now = &rings->now->ring.layout;
	const chash_layout *next = &rings->next->ring.layout;
	chash_arcs from = {0};
	chash_arcs to = {0};

	if (now->folds || next->folds) {
		chash_throw("An exact diff is not possible with modulo, which has no arcs" ASK_FOR_KEYS);
	} else if (now->hasher.algorithm && !chash_layout_same_hashes(now, next)) {
		chash_throw("An exact diff is not possible, as the two layouts hash keys in different "
					"ways" ASK_FOR_KEYS);
	} else if (measure(rings->now, &from) && measure(rings->next, &to)) {
		chash_arcs_overlay(&from, &to, compare_arc, &rings->flows);
	}
	chash_free(from.items);
	chash_free(to.items);
	return !EG(exception);
}

static void compare_key(void *context, zval *index, zval *key)
{
	comparison *rings = context;
	const chash_server *server = chash_object_owner(rings->now, key);
	if (!server) {
		return;
	}
	zend_string *from = zend_string_copy(chash_server_name(server));
	server = chash_object_owner(rings->next, key);
	if (server) {
		chash_flows_add(&rings->flows, from, chash_server_name(server), 1);
	}
	zend_string_release(from);
}

PHP_METHOD(CHash_ConsistentHash, diff)
{
	zend_object *next;
	zval *keys = NULL;
	ZEND_PARSE_PARAMETERS_START(1, 2)
		Z_PARAM_OBJ_OF_CLASS(next, chash_consistent_hash_ce)
		Z_PARAM_OPTIONAL
		Z_PARAM_ITERABLE_OR_NULL(keys)
	ZEND_PARSE_PARAMETERS_END();

	comparison rings = {.now = CHASH_THIS, .next = CHASH_OBJECT(next)};
	chash_flows_init(&rings.flows);
	bool compared = keys
		? chash_iterate(keys, false, compare_key, &rings) && check_sample(rings.flows.total, 2)
		: compare_arcs(&rings);
	if (compared) {
		chash_flows_to_migration(&rings.flows, return_value);
	}
	chash_flows_free(&rings.flows);
}
