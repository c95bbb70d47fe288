/* CHash\Exception, and the one place where a refusal of the core becomes an exception. */
#ifndef CHASH_CLASSES_EXCEPTION_EXCEPTION_H
#define CHASH_CLASSES_EXCEPTION_EXCEPTION_H

#include "classes/common/common.h"

#include "zend_exceptions.h"

#define CHASH_MAX_NAME_LENGTH 1024

extern zend_class_entry *chash_exception_ce;

#define chash_throw(...) zend_throw_exception_ex(chash_exception_ce, 0, __VA_ARGS__)

#define CHASH_QUOTED_BYTES 80

/* Bytes for a message: in double quotes, cut short, with control characters escaped. */
typedef struct chash_quoted {
	char text[CHASH_QUOTED_BYTES * sizeof("\\x00") + sizeof("\"...\"")];
} chash_quoted;

chash_quoted chash_quote(chash_bytes bytes);

/* Throws ValueError for a server that is wrong in itself, and `limit_ce` for a full ring. */
ZEND_COLD void chash_throw_status(chash_status status, const chash_layout *layout, chash_bytes name,
	double weight, zend_class_entry *limit_ce);

/* The message for an odd name: what is odd about it, and what to write instead. The caller releases
 * it. */
ZEND_COLD zend_string *chash_name_warning_explain(chash_bytes name, chash_name_warning warning);

ZEND_COLD void chash_throw_name_length(chash_bytes name);

/* For ConsistentHash; the drop-in takes any name, as the library does. */
static zend_always_inline bool chash_check_name(chash_bytes name)
{
	if (UNEXPECTED(name.length == 0 || name.length > CHASH_MAX_NAME_LENGTH)) {
		chash_throw_name_length(name);
		return false;
	}
	return true;
}

bool chash_check_zone(chash_bytes zone);

/* Replaces the pending exception by a CHash\Exception with this text before its message. Any other
 * exception, such as an exit, passes through. */
ZEND_COLD void chash_rethrow(const char *context);

/* Throws CHash\Exception about serialized data, and returns false. */
ZEND_COLD bool chash_refuse_data(const zend_class_entry *ce, const char *cause);

/* Checks the 'version' of serialized data, and throws if it is not one that this build reads. */
bool chash_check_format(const zend_class_entry *ce, const HashTable *data);

/* Data is written in the oldest format that can hold it, so that hosts can be upgraded one at a
 * time. */
typedef enum chash_format {
	CHASH_FORMAT_1 = 1,
	CHASH_FORMAT_2,
} chash_format;

#endif
