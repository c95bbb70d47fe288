/* Lets msgpack store the enums, and repairs what igbinary does to them. */
#include "classes/enums/serializers.h"
#include "classes/common/startup.h"
#include "classes/exception/exception.h"

#include "zend_enum.h"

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

zend_class_entry *chash_enum_adopt(int index, zend_class_entry *ce)
{
	struct declared_enum *record = &declared[index];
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
