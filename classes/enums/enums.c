/* CHash\Arithmetic, CHash\Search and CHash\Collision. */
#include "classes/enums/enums.h"
#include "classes/common/startup.h"
#include "classes/enums/serializers.h"

#include "zend_enum.h"

#include "classes/enums/enums_arginfo.h"

zend_class_entry *chash_arithmetic_ce;
zend_class_entry *chash_search_ce;
zend_class_entry *chash_collision_ce;

void chash_enums_register(void)
{
	chash_arithmetic_ce = chash_enum_adopt(0, register_class_CHash_Arithmetic());
	chash_search_ce = chash_enum_adopt(1, register_class_CHash_Search());
	chash_collision_ce = chash_enum_adopt(2, register_class_CHash_Collision());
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
