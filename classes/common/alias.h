/* Gives a class a further name for one request, in a way that opcache cannot get wrong.
 *
 * The optimizer and the JIT take a name that leads to an internal class in the class table to do so
 * for ever, and in the next request it may be the application's. So where opcache runs, the table
 * gets a stand-in, a subclass in PHP, about which they assume nothing. The class itself goes into
 * the name's lookup cache, which they do not read, and which `new`, `instanceof`, `catch` and type
 * checks try first. The stand-in is met only under another letter case or a computed string.
 *
 * The tracing JIT also calls an internal function that it has once seen behind `new Name` or
 * `Name::method()` without checking that it is still the same. So those calls go through methods
 * of the stand-in, at which a trace ends. */
#ifndef CHASH_CLASSES_NAMES_ALIAS_H
#define CHASH_CLASSES_NAMES_ALIAS_H

#include "classes/common/common.h"

typedef struct chash_alias {
	const char *name;
	zend_class_entry *ce;
	const char *forwarders; /* the stand-in's methods, in PHP */
	zend_string *cached_name; /* interned, with a lookup cache; NULL if that came too late */
} chash_alias;

/* At start-up. Defines the name if it is `for_good`, and else frees it if it is the class's own. */
chash_alias chash_alias_prepare(
	const char *name, zend_class_entry *ce, const char *forwarders, bool for_good);

/* Defines the name until the request ends, unless it is taken. It is `for_good` if every later
 * request will define it too. */
bool chash_alias_define(const chash_alias *alias, bool for_good);

/* The get_constructor handler of a class whose stand-in forwards its constructor. */
zend_function *chash_alias_get_constructor(zend_object *object);

/* Comes before any alias that is not for good. */
void chash_alias_startup(void);
void chash_alias_shutdown(void);

#endif
