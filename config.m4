PHP_ARG_ENABLE([chash],
  [whether to enable consistent hashing],
  [AS_HELP_STRING([--enable-chash], [Enable consistent hashing])],
  [yes])

PHP_ARG_WITH([chash-xxhash],
  [whether to inline XXH3 from xxhash.h, if it is found],
  [AS_HELP_STRING([--without-chash-xxhash],
    [chash: Take XXH3 from PHP's hash extension, which is slower])],
  [yes],
  [no])

if test "$PHP_CHASH" != "no"; then
  dnl Inside PHP's own tree there is no php-config, and the source makes the same checks.
  if test -n "$PHP_CONFIG"; then
    AC_MSG_CHECKING([for a 64-bit build of PHP 8.1 or later])
    chash_saved_cppflags=$CPPFLAGS
    CPPFLAGS="$CPPFLAGS $INCLUDES"
    AC_COMPILE_IFELSE([AC_LANG_PROGRAM([[
      #include "php_config.h"
      #include "php_version.h"
      #if PHP_VERSION_ID < 80100
      #error too old
      #endif
      typedef char is_64_bit[SIZEOF_SIZE_T == 8 && sizeof(void *) == 8 ? 1 : -1];
    ]])],
      [AC_MSG_RESULT([yes])],
      [AC_MSG_ERROR([chash needs a 64-bit build of PHP 8.1 or later])])
    CPPFLAGS=$chash_saved_cppflags
  fi

  if test "$PHP_CHASH_XXHASH" != "no"; then
    dnl XXH3 gives its final values only from xxHash 0.8.0 on.
    AC_MSG_CHECKING([for xxhash.h 0.8.0 or later])
    AC_COMPILE_IFELSE([AC_LANG_PROGRAM([[
      #define XXH_INLINE_ALL
      #include <xxhash.h>
      #if XXH_VERSION_NUMBER < 800
      #error too old
      #endif
    ]], [[return (int) XXH3_64bits("", 0);]])],
      [AC_MSG_RESULT([yes])
       AC_DEFINE([CHASH_HAVE_XXHASH], [1], [Define to 1 to inline XXH3 from xxhash.h.])],
      [AC_MSG_RESULT([no; the standard layout will be slower])])
  fi

  chash_sources="
    buckets/buckets.c
    chash.c
    classes/common/ast.c
    classes/common/host.c
    classes/common/iterate.c
    classes/consistent_hash/batch.c
    classes/consistent_hash/batch_iterable.c
    classes/consistent_hash/batch_string.c
    classes/consistent_hash/bounded.c
    classes/consistent_hash/consistent_hash.c
    classes/consistent_hash/keys.c
    classes/consistent_hash/lookup.c
    classes/consistent_hash/object.c
    classes/consistent_hash/properties.c
    classes/consistent_hash/serialize.c
    classes/consistent_hash/servers.c
    classes/consistent_hash/shares.c
    classes/consistent_hash/show.c
    classes/consistent_hash/subclass.c
    classes/exception/exception.c
    classes/flexihash/composer.c
    classes/flexihash/exception.c
    classes/flexihash/flexihash.c
    classes/flexihash/hashers.c
    classes/flexihash/library_files.c
    classes/flexihash/modes.c
    classes/flexihash/native.c
    classes/flexihash/object.c
    classes/flexihash/opened.c
    classes/flexihash/plain.c
    classes/flexihash/plain_lookup.c
    classes/flexihash/positions.c
    classes/flexihash/version.c
    classes/flexihash/version1.c
    classes/migration/migration.c
    classes/module/ini.c
    classes/module/pool.c
    classes/names/aliases.c
    classes/names/class_exists.c
    classes/names/global_names.c
    classes/names/guard.c
    classes/names/opcache.c
    classes/names/preload.c
    classes/recipe/enums.c
    classes/recipe/functions.c
    classes/recipe/hasher.c
    classes/recipe/layout.c
    classes/recipe/peers.c
    classes/recipe/recipe.c
    classes/recipe/slots.c
    fleet/bounded.c
    fleet/doubt.c
    fleet/fleet.c
    fleet/flows.c
    fleet/layout.c
    fleet/lookup.c
    fleet/order.c
    fleet/overlay.c
    fleet/race.c
    fleet/servers.c
    fleet/shares.c
    fleet/survey.c
    fleet/zones.c
    hash/byte_sum.c
    hash/crc16.c
    hash/crc32.c
    hash/fnv.c
    hash/hasher.c
    hash/hashkit.c
    hash/hsieh.c
    hash/kernels.c
    hash/kernels_avx2.c
    hash/kernels_avx512.c
    hash/kernels_portable.c
    hash/kernels_scalar.c
    hash/lookup3.c
    hash/md5.c
    hash/md5_series.c
    hash/murmur.c
    hash/one_at_a_time.c
    hash/tag.c
    hash/time33.c
    hash/xxh3.c
    layout/address.c
    layout/classic.c
    layout/ketama.c
    layout/label.c
    layout/labelled.c
    layout/memcache.c
    layout/memcached.c
    layout/modulo.c
    layout/nginx.c
    layout/predis.c
    layout/redis_array.c
    layout/redis_cluster.c
    layout/redis_sessions.c
    layout/rendezvous.c
    layout/standard.c
    layout/twemproxy.c
    rendezvous/ranking.c
    rendezvous/rendezvous.c
    rendezvous/wait.c
    ring.c
    ring/arcs.c
    ring/points.c
    ring/removals.c
    ring/runs.c
    ring/shortcut.c
    ring/sort.c
    ring/table.c
    ring/walk.c
    serverlist/doubts.c
    serverlist/parser.c
    serverlist/scanner.c
    serverlist/text.c
  "

  PHP_NEW_EXTENSION([chash], [$chash_sources], [$ext_shared],,
    [-I@ext_srcdir@ -fvisibility=hidden -DZEND_ENABLE_STATIC_TSRMLS_CACHE=1])
  for chash_folder in `echo "$chash_sources" | sed -n 's|/[[^/]]*$||p' | sort -u`; do
    PHP_ADD_BUILD_DIR([$ext_builddir/$chash_folder])
  done
  PHP_ADD_EXTENSION_DEP([chash], [hash])
  PHP_ADD_EXTENSION_DEP([chash], [json])
  PHP_ADD_EXTENSION_DEP([chash], [spl])
  PHP_ADD_LIBRARY([m],, [CHASH_SHARED_LIBADD])
  PHP_SUBST([CHASH_SHARED_LIBADD])

  dnl PECL installs the command itself, so its archive leaves this file out.
  if test -f "$ext_srcdir/Makefile.frag"; then
    PHP_ADD_MAKEFILE_FRAGMENT
  fi
fi
