/* Keeps opcache from assuming that a global name is ours in the next request too.
 *
 * The optimizer and the JIT take a name that leads to an internal class to do so for ever, and in
 * the next request the class may be the application's. Three things prevent that:
 *
 * - The names are hidden while opcache compiles and optimizes a file.
 * - The JIT compiles later, when the names are back. What it could get wrong is the signature in
 *   `Name::method()` and the type of ConsistentHash's $count, so it skips a file that has those.
 * - A trace would call the constructor that it has once seen behind `new Name`, so the constructors
 *   have the flag at which a trace ends. */
#ifndef CHASH_CLASSES_NAMES_OPCACHE_H
#define CHASH_CLASSES_NAMES_OPCACHE_H

void chash_opcache_register(void);
void chash_opcache_deactivate(void);
void chash_opcache_unregister(void);

#endif
