/* CHash\ConsistentHash: the methods that take keys and give servers. */
#include "classes/consistent_hash.h"
#include "classes/exception.h"
#include "classes/iterate.h"
#include "classes/walk.h"

void chash_object_throw_no_server(const chash_object *self)
{
	if (self->ring.servers.count == 0) {
		chash_throw("The ring has no servers; add one with addServer()");
	} else {
		chash_throw("The ring has no server to give: each one is marked down or holds no point");
	}
}

/* A callback runs PHP code here. False on an exception. */
static zend_always_inline bool hash_bytes(const chash_object *self, chash_bytes key, uint32_t *hash)
{
	const chash_layout *rules = &self->ring.layout;
	key = chash_layout_key(rules, key);
	if (EXPECTED(rules->hasher.algorithm)) {
		*hash = chash_hasher_apply(&rules->hasher, key);
		return true;
	}
	uint32_t called;
	bool hashed = chash_hasher_call(
		&rules->hasher, &CHASH_RECIPE(Z_OBJ(self->layout))->callback, key, &called);
	*hash = called;
	return hashed;
}

/* -1 on an exception. */
static zend_never_inline int64_t hash_long(const chash_object *self, zend_long key)
{
	chash_digits digits;
	uint32_t hash;
	return hash_bytes(self, chash_bytes_of_long(key, &digits), &hash) ? (int64_t) hash : -1;
}

static zend_always_inline bool hash_key(
	const chash_object *self, const zend_string *string, zend_long number, uint32_t *hash)
{
	if (EXPECTED(string)) {
		return hash_bytes(self, chash_bytes_of(string), hash);
	}
	int64_t hashed = hash_long(self, number);
	*hash = (uint32_t) hashed;
	return hashed >= 0;
}

/* The hash of the method's one argument. */
static zend_always_inline bool hash_argument(zend_execute_data *execute_data, uint32_t *hash)
{
	zend_string *string;
	zend_long number = 0;
	ZEND_PARSE_PARAMETERS_START(1, 1)
		Z_PARAM_STR_OR_LONG(string, number)
	ZEND_PARSE_PARAMETERS_END_EX(return false);

	return hash_key(CHASH_THIS, string, number, hash);
}

static zend_always_inline const chash_server *owner_of_hash(chash_object *self, uint32_t hash)
{
	const chash_server *server = chash_ring_lookup(&self->ring, hash);
	if (UNEXPECTED(!server)) {
		chash_object_throw_no_server(self);
	}
	return server;
}

const chash_server *chash_object_owner(chash_object *self, zval *key)
{
	uint32_t hash = 0;
	bool hashed = false;

	if (Z_TYPE_P(key) == IS_STRING || Z_TYPE_P(key) == IS_LONG) {
		bool is_string = Z_TYPE_P(key) == IS_STRING;
		hashed = hash_key(self, is_string ? Z_STR_P(key) : NULL, Z_LVAL_P(key), &hash);
	} else if (Z_TYPE_P(key) == IS_OBJECT && Z_OBJCE_P(key)->__tostring) {
		zend_string *string = zval_try_get_string(key);
		if (string) {
			hashed = hash_key(self, string, 0, &hash);
			zend_string_release(string);
		}
	} else {
		zend_type_error("Each key must be of type string|int, %s given", zend_zval_type_name(key));
	}
	return hashed ? owner_of_hash(self, hash) : NULL;
}

static zend_never_inline void return_owner(chash_object *self, uint32_t hash, zval *return_value)
{
	const chash_server *server = owner_of_hash(self, hash);
	if (server) {
		RETURN_STR_COPY(chash_server_name(server));
	}
}

static zend_never_inline void look_up_any_key(INTERNAL_FUNCTION_PARAMETERS)
{
	uint32_t hash;
	if (hash_argument(execute_data, &hash)) {
		return_owner(CHASH_THIS, hash, return_value);
	}
}

/* Everything unusual leaves by a tail call, so that the usual case needs no stack frame to speak
 * of. */
PHP_METHOD(CHash_ConsistentHash, lookup)
{
	const zval *key = ZEND_CALL_ARG(execute_data, 1);
	chash_object *self = CHASH_THIS;
	const chash_ring *ring = &self->ring;

	if (UNEXPECTED(ZEND_NUM_ARGS() != 1 || Z_TYPE_P(key) != IS_STRING || !ring->hash)) {
		look_up_any_key(INTERNAL_FUNCTION_PARAM_PASSTHRU);
		return;
	}
	uint32_t hash = ring->hash(Z_STRVAL_P(key), Z_STRLEN_P(key), ring->layout.hasher.seed);
	const chash_server *server = chash_ring_peek(ring, hash);
	if (EXPECTED(server)) {
		RETURN_STR_COPY(chash_server_name(server));
	}
	return_owner(self, hash, return_value);
}

PHP_METHOD(CHash_ConsistentHash, cHash)
{
	uint32_t hash;
	if (hash_argument(execute_data, &hash)) {
		RETURN_LONG(hash);
	}
}

static zend_always_inline void copy_name(const chash_server *server, zval *value)
{
	ZVAL_STR_COPY(value, chash_server_name(server));
}

PHP_METHOD(CHash_ConsistentHash, lookupList)
{
	zend_string *string;
	zend_long number = 0;
	zend_long count;
	ZEND_PARSE_PARAMETERS_START(2, 2)
		Z_PARAM_STR_OR_LONG(string, number)
		Z_PARAM_LONG(count)
	ZEND_PARSE_PARAMETERS_END();

	if (UNEXPECTED(count < 1)) {
		zend_argument_value_error(2, "must be greater than 0");
		RETURN_THROWS();
	}
	uint32_t hash;
	if (hash_key(CHASH_THIS, string, number, &hash)) {
		chash_walk_to_list(&CHASH_THIS->ring, hash, (zend_ulong) count, copy_name, return_value);
	}
}

/* $count is public: it may be unset, shared, or a reference, and may hold anything. Its type keeps
 * it an array, and nothing here runs PHP code. */
static void tally(chash_object *self, zend_string *name)
{
	zval *count = OBJ_PROP_NUM(&self->std, 0);
	if (Z_ISUNDEF_P(count)) {
		array_init(count);
	}
	ZVAL_DEREF(count);
	if (UNEXPECTED(Z_TYPE_P(count) != IS_ARRAY)) {
		zend_type_error("$count must be of type array, %s found", zend_zval_type_name(count));
		return;
	}
	SEPARATE_ARRAY(count);

	zval *hits = chash_element_for(Z_ARRVAL_P(count), name);
	if (Z_TYPE_P(hits) == IS_NULL) {
		ZVAL_LONG(hits, 0);
	}
	ZVAL_DEREF(hits);
	if (Z_TYPE_P(hits) == IS_LONG) {
		Z_LVAL_P(hits) += Z_LVAL_P(hits) < ZEND_LONG_MAX;
	} else {
		zend_type_error("$count[%s] must be of type int, %s found",
			chash_quote(chash_bytes_of(name)).text, zend_zval_type_name(hits));
	}
}

PHP_METHOD(CHash_ConsistentHash, find)
{
	uint32_t hash;
	if (!hash_argument(execute_data, &hash)) {
		RETURN_THROWS();
	}
	const chash_server *server = chash_ring_lookup(&CHASH_THIS->ring, hash);
	if (!server) {
		RETURN_FALSE;
	}
	RETVAL_STR_COPY(chash_server_name(server));
	tally(CHASH_THIS, Z_STR_P(return_value));
}

typedef struct collection {
	chash_object *self;
	zval *result;
} collection;

static void list_owner(void *context, zval *index, zval *key)
{
	const collection *into = context;
	const chash_server *server = chash_object_owner(into->self, key);
	if (server) {
		zval name;
		copy_name(server, &name);
		chash_array_push(into->result, &name);
	}
}

static void group_key(void *context, zval *index, zval *key)
{
	const collection *into = context;
	const chash_server *server = chash_object_owner(into->self, key);
	if (server) {
		zval *group = chash_element_for(Z_ARRVAL_P(into->result), chash_server_name(server));
		if (Z_TYPE_P(group) == IS_NULL) {
			array_init(group);
		}
		Z_TRY_ADDREF_P(key);
		chash_array_push(group, key);
	}
}

/* Parses the one iterable. Even with no keys, a ring with no server to give is an error. */
static zval *keys_argument(zend_execute_data *execute_data)
{
	zval *keys;
	ZEND_PARSE_PARAMETERS_START(1, 1)
		Z_PARAM_ITERABLE(keys)
	ZEND_PARSE_PARAMETERS_END_EX(return NULL);

	if (Z_TYPE_P(keys) == IS_ARRAY) {
		chash_ring_expect(&CHASH_THIS->ring, zend_hash_num_elements(Z_ARRVAL_P(keys)));
	}
	return owner_of_hash(CHASH_THIS, 0) ? keys : NULL;
}

/* The usual batch, in a tight loop. At a key that is no string it gives up, and returns false. */
static bool list_owners_of_strings(chash_object *self, HashTable *keys, zval *list)
{
	const chash_layout *rules = &self->ring.layout;
	chash_array_expect(zend_hash_num_elements(keys), true);
	HashTable *owners = zend_new_array(zend_hash_num_elements(keys));
	zval *key;

	zend_hash_real_init_packed(owners);
	ZEND_HASH_FILL_PACKED(owners) {
		ZEND_HASH_FOREACH_VAL(keys, key) {
			if (UNEXPECTED(Z_TYPE_P(key) != IS_STRING)) {
				break;
			}
			chash_bytes bytes = chash_layout_key(rules, chash_bytes_of(Z_STR_P(key)));
			uint32_t hash = chash_hasher_apply(&rules->hasher, bytes);
			ZEND_HASH_FILL_SET_STR_COPY(chash_server_name(chash_ring_lookup(&self->ring, hash)));
			ZEND_HASH_FILL_NEXT();
		}
		ZEND_HASH_FOREACH_END();
	}
	ZEND_HASH_FILL_END();

	if (zend_hash_num_elements(owners) < zend_hash_num_elements(keys)) {
		zend_array_destroy(owners);
		return false;
	}
	ZVAL_ARR(list, owners);
	return true;
}

PHP_METHOD(CHash_ConsistentHash, lookupMany)
{
	zval *keys = keys_argument(execute_data);
	collection into = {CHASH_THIS, return_value};
	if (!keys) {
		RETURN_THROWS();
	}
	if (Z_TYPE_P(keys) == IS_ARRAY && into.self->ring.layout.hasher.algorithm
		&& list_owners_of_strings(into.self, Z_ARRVAL_P(keys), return_value)) {
		return;
	}
	array_init(return_value);
	chash_iterate(keys, false, list_owner, &into);
}

PHP_METHOD(CHash_ConsistentHash, groupByServer)
{
	zval *keys = keys_argument(execute_data);
	collection into = {CHASH_THIS, return_value};
	if (keys) {
		array_init(return_value);
		chash_iterate(keys, false, group_key, &into);
	}
}
