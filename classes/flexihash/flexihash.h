/* The Flexihash drop-in: the object, and what its files share.
 *
 * The class declares the library's six private properties, and an object is in one of two modes.
 * A native object keeps its targets in the C ring, and writes the properties only when somebody
 * looks at them. A plain object keeps them in the properties, as the library does, and so can
 * follow it with any hasher, target or count. A native object turns plain, for good, at the first
 * argument that the ring cannot take; one that was never constructed, such as an unserialized one,
 * is plain. So serializing needs no magic method, and its string is the library's. */
#ifndef CHASH_FLEXIHASH_H
#define CHASH_FLEXIHASH_H

#include "classes/common.h"

#include "ext/standard/php_math.h"
#include "zend_exceptions.h"

/* In the order of their declaration. */
typedef enum chash_flexihash_property {
	CHASH_REPLICAS,
	CHASH_HASHER,
	CHASH_TARGET_COUNT,
	CHASH_POSITION_TO_TARGET,
	CHASH_TARGET_TO_POSITIONS,
	CHASH_SORTED,
	CHASH_FLEXIHASH_PROPERTIES,
} chash_flexihash_property;

/* Lets a plain object bisect its positions. All zero is none. */
typedef struct chash_position_index {
	/* The array that it was made of. Holding it means that any write makes a new one. */
	zval map;
	/* Each key that is greater than all before it. */
	struct chash_record {
		zval key;
		HashPosition at;
	} * records;
	uint32_t count;
	bool as_text; /* the keys are compared as bytes; otherwise they are all integers */
} chash_position_index;

typedef struct chash_flexihash {
	bool native;
	bool exported; /* the properties show the ring as it is */
	bool overrides_add_target;
	bool overrides_lookup_list;
	chash_ring ring; /* a server's `host_flag` says that the target was given as an int */
	chash_position_index index;
	zend_object std;
} chash_flexihash;

#define CHASH_FLEXIHASH(object) CHASH_CONTAINER(chash_flexihash, object)

/* The library's methods are PHP functions, which ignore extra arguments. A debug build of PHP
 * insists that an internal one does not. */
#define CHASH_OR_MORE(arguments) (ZEND_DEBUG ? (arguments) : -1)

#define CHASH_DAMAGED "The ring's stored state is damaged"

#define chash_flexihash_throw(...) \
	zend_throw_exception_ex(chash_flexihash_exception_ce, 0, __VA_ARGS__)

/* NULL if not registered. */
extern zend_class_entry *chash_flexihash_ce;
extern zend_class_entry *chash_flexihash_exception_ce;
extern zend_class_entry *chash_flexihash_hasher_ce;
extern zend_class_entry *chash_flexihash_crc32_ce;
extern zend_class_entry *chash_flexihash_md5_ce;
extern zend_class_entry *chash_version1_ce;
extern zend_class_entry *chash_version1_crc32_ce;
extern zend_class_entry *chash_version1_md5_ce;

/* The arguments of a method that takes a target, or several, and a weight. All are borrowed. */
typedef struct chash_addition {
	chash_flexihash *self;
	zval *target;
	zval weight;
} chash_addition;

static zend_always_inline bool chash_addition_parse(
	zend_execute_data *execute_data, chash_addition *given)
{
	zval *weight = NULL;
	ZEND_PARSE_PARAMETERS_START(1, CHASH_OR_MORE(2))
		Z_PARAM_ZVAL(given->target)
		Z_PARAM_OPTIONAL
		Z_PARAM_ZVAL(weight)
	ZEND_PARSE_PARAMETERS_END_EX(return false);

	given->self = CHASH_FLEXIHASH(Z_OBJ_P(ZEND_THIS));
	ZVAL_LONG(&given->weight, 1);
	if (weight) {
		ZVAL_COPY_VALUE(&given->weight, weight);
	}
	return true;
}

/* The points that replicas * weight comes to, rounded as the running PHP rounds; one more than the
 * limit for all that are beyond it. */
static zend_always_inline double chash_flexihash_points(double product)
{
	if (UNEXPECTED(!(product > 0 && product <= CHASH_MAX_POINTS + 1.0))) {
		return product > 0 ? CHASH_MAX_POINTS + 1.0 : 0;
	}
	return EXPECTED(product == (uint32_t) product) ? product
												   : _php_math_round(product, 0, PHP_ROUND_HALF_UP);
}

/* In object.c. */

void chash_flexihash_adopt(zend_class_entry *ce);

/* Past any reference. unserialize() can put anything there. */
static zend_always_inline zval *chash_flexihash_get(
	chash_flexihash *self, chash_flexihash_property property)
{
	zval *value = OBJ_PROP_NUM(&self->std, property);
	ZVAL_DEREF(value);
	return value;
}

/* Takes over the value. Releasing the old one may run a destructor. */
void chash_flexihash_set(chash_flexihash *self, chash_flexihash_property property, zval *value);

void chash_flexihash_make_plain(chash_flexihash *self);

/* In hashers.c. */

/* The function behind a hasher whose hash() is one of the library's two; else NULL. */
const chash_algorithm *chash_flexihash_algorithm(const zend_object *hasher);

/* A hasher's input as crc32() would take it in weak mode; NULL on an exception. */
zend_string *chash_flexihash_input(zval *input);

/* $this->hasher->hash($input). False on an exception. */
bool chash_flexihash_hash(chash_flexihash *self, zval *input, zval *position);

/* In native.c. Those that return bool return false, having done nothing, if only a plain object
 * can do what is asked. */

void chash_native_startup(void);
void chash_native_start(chash_flexihash *self, const chash_algorithm *algorithm);
bool chash_native_add(chash_flexihash *self, zval *target, zval *weight);
bool chash_native_remove(chash_flexihash *self, zval *target);
bool chash_native_has(chash_flexihash *self, zval *target, bool *has);
void chash_native_targets(chash_flexihash *self, zval *targets);
bool chash_native_list(chash_flexihash *self, zval *resource, zval *count, zval *list);

/* The library's two arrays. */
void chash_native_export(
	chash_flexihash *self, zval *position_to_target, zval *target_to_positions);

/* The target as it was given. */
static zend_always_inline void chash_native_target(const chash_server *server, zval *target)
{
	if (UNEXPECTED(server->host_flag)) {
		ZVAL_LONG(target, ZEND_STRTOL(server->name.data, NULL, 10));
	} else {
		ZVAL_STR_COPY(target, chash_server_name(server));
	}
}

/* In plain.c and plain_lookup.c. Any of them may run PHP code. */

void chash_plain_add(chash_flexihash *self, zval *target, zval *weight);
void chash_plain_remove(chash_flexihash *self, zval *target);
bool chash_plain_has(chash_flexihash *self, zval *target);
void chash_plain_targets(chash_flexihash *self, zval *targets);
void chash_plain_list(chash_flexihash *self, zval *resource, zval *count, zval *list);

/* A property that must have this type; NULL, with an exception, if it does not. */
zval *chash_plain_property(chash_flexihash *self, chash_flexihash_property property, uint8_t type);

void chash_position_index_free(chash_position_index *index);

/* In flexihash.c. */

/* Throws "Target '...' " and the rest. */
ZEND_COLD void chash_flexihash_throw_about(zval *target, const char *rest);

/* $this->addTarget($target, $weight), through an override if there is one. */
void chash_flexihash_call_add(chash_flexihash *self, zval *target, zval *weight);

/* In either mode, and past any override. */
bool chash_flexihash_has(chash_flexihash *self, zval *target);
void chash_flexihash_list(chash_flexihash *self, zval *resource, zval *count, zval *list);

#endif
