/* PHP opens extensions with RTLD_DEEPBIND, which AddressSanitizer refuses. Preloaded before it,
 * this takes the flag off. */
#define _GNU_SOURCE /* NOLINT */
#include <dlfcn.h>

void *dlopen(const char *file, int mode)
{
	void *(*next)(const char *, int) = (void *(*) (const char *, int) ) dlsym(RTLD_NEXT, "dlopen");
	return next(file, mode & ~RTLD_DEEPBIND);
}
