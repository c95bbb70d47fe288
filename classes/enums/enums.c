/* CHash\Arithmetic, CHash\Search and CHash\Collision. */
#include "classes/enums/enums.h"
#include "classes/common/startup.h"
#include "classes/exception/exception.h"

#include "zend_enum.h"

#include "classes/enums/enums_arginfo.h"

zend_class_entry *chash_arithmetic_ce;
zend_class_entry *chash_search_ce;
zend_class_entry *chash_collision_ce;

#define ENUMS 3
#define MAX_CASES 4

/* An enum as start-up left it, with each case still an expression. */
static struct declared_enum {
	zend_class_entry *ce;
	uint32_t flags;
	zval cases[MAX_CASES];
} declared[ENUMS];

/* msgpack before version 3 knows no enums, and stores an object through these two if it can. PHP's
 * serialize() and igbinary do not use them. */
static int serialize_case(
	zval *object, unsigned char **buffer, size_t *length, zend_serialize_data *data)
{
	const zend_string *name = Z_STR_P(zend_enum_fetch_case_name(Z_OBJ_P(object)));
	*buffer = (unsigned char *) estrndup(ZSTR_VAL(name), ZSTR_LEN(name));
	*length = ZSTR_LEN(name);
	return SUCCESS;
}

static int unserialize_case(zval *object, zend_class_entry *ce, const unsigned char *buffer,
	size_t length, zend_unserialize_data *data)
{
	/* msgpack counts a NUL after the name. */
	chash_bytes name = {(const char *) buffer, strnlen((const char *) buffer, length)};
	const Bucket *found =
		(Bucket *) zend_hash_str_find(&ce->constants_table, name.data, name.length);
	if (!found) {
		chash_throw("%s has no case %s", ZSTR_VAL(ce->name), chash_quote(name).text);
		return FAILURE;
	}
	ZVAL_OBJ_COPY(object, zend_enum_get_case(ce, found->key));
	return SUCCESS;
}

static zend_class_entry *adopt(struct declared_enum *record, zend_class_entry *ce)
{
	ZEND_ASSERT(zend_hash_num_elements(&ce->constants_table) <= MAX_CASES);
	*record = (struct declared_enum){
		.ce = EG(current_module)->type == MODULE_PERSISTENT ? ce : NULL, .flags = ce->ce_flags};
	for (uint32_t i = 0; i < MIN(ce->constants_table.nNumUsed, MAX_CASES); i++) {
		const zend_class_constant *constant = Z_PTR(ce->constants_table.arData[i].val);
		ZVAL_COPY_VALUE(&record->cases[i], &constant->value);
	}
	ce->serialize = serialize_case;
	ce->unserialize = unserialize_case;
	return ce;
}

void chash_enums_register(void)
{
	chash_arithmetic_ce = adopt(&declared[0], register_class_CHash_Arithmetic());
	chash_search_ce = adopt(&declared[1], register_class_CHash_Search());
	chash_collision_ce = adopt(&declared[2], register_class_CHash_Collision());
}

void chash_enums_evaluate_in_place(void)
{
	for (int i = 0; i < ENUMS; i++) {
		ZEND_MAP_PTR_INIT(declared[i].ce->mutable_data, NULL);
	}
}

/* PHP makes a case's object in a table of the request's own. igbinary 3.2.13 makes it in the
 * class's table, which outlives the object, so the expression is put back. */
void chash_enums_deactivate(void)
{
	for (const struct declared_enum *each = declared; each < declared + ENUMS; each++) {
		/* The classes of a module that dl() has loaded are gone by now. */
		if (!each->ce) {
			continue;
		}
		const HashTable *constants = &each->ce->constants_table;
		for (uint32_t i = 0; i < MIN(constants->nNumUsed, MAX_CASES); i++) {
			zend_class_constant *constant = Z_PTR(constants->arData[i].val);
			if (Z_TYPE(constant->value) == IS_OBJECT) {
				ZVAL_COPY_VALUE(&constant->value, &each->cases[i]);
				each->ce->ce_flags = each->flags;
			}
		}
	}
}

#define IS_CASE(object, name) \
	((object) && zend_string_equals_literal(Z_STR_P(zend_enum_fetch_case_name(object)), name))

const chash_algorithm *chash_arithmetic_of(zend_object *arithmetic)
{
	if (IS_CASE(arithmetic, "Float")) {
		return &chash_time33_float;
	}
	return IS_CASE(arithmetic, "Shift") ? &chash_time33_shift : &chash_time33_exact;
}

chash_search chash_search_of(zend_object *search)
{
	if (IS_CASE(search, "After")) {
		return CHASH_AFTER;
	}
	if (IS_CASE(search, "AtOrBefore")) {
		return CHASH_AT_OR_BEFORE;
	}
	return IS_CASE(search, "Before") ? CHASH_BEFORE : CHASH_AT_OR_AFTER;
}

chash_collision chash_collision_of(zend_object *collision)
{
	if (IS_CASE(collision, "Replace")) {
		return CHASH_REPLACE;
	}
	return IS_CASE(collision, "Keep") ? CHASH_KEEP : CHASH_SHARE;
}
