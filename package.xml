<?xml version="1.0" encoding="UTF-8"?>
<package version="2.0" xmlns="http://pear.php.net/dtd/package-2.0"
 xmlns:tasks="http://pear.php.net/dtd/tasks-1.0"
 xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
 xsi:schemaLocation="http://pear.php.net/dtd/tasks-1.0 http://pear.php.net/dtd/tasks-1.0.xsd http://pear.php.net/dtd/package-2.0 http://pear.php.net/dtd/package-2.0.xsd">
 <name>chash</name>
 <channel>pecl.php.net</channel>
 <summary>Consistent hashing, with a drop-in for Flexihash</summary>
 <description>Decides which cache or storage server owns a key, so that few keys move when servers come and go. Places keys as Flexihash, php-memcached, phpredis, Predis, twemproxy and nginx do.</description>
 <lead>
  <name>The chash maintainers</name>
  <user>chash</user>
  <email></email>
  <active>yes</active>
 </lead>
 <date>2026-12-21</date>
 <version>
  <release>1.0.0</release>
  <api>1.0.0</api>
 </version>
 <stability>
  <release>stable</release>
  <api>stable</api>
 </stability>
 <license uri="https://opensource.org/license/mit">MIT</license>
 <notes>See README.md.</notes>
 <contents>
  <dir name="/">
   <file name="LICENSE" role="doc"/>
   <file name="chash.c" role="src"/>
   <file name="classes/batch.c" role="src"/>
   <file name="classes/batch_iterable.c" role="src"/>
   <file name="classes/batch_string.c" role="src"/>
   <file name="classes/common.h" role="src"/>
   <file name="classes/consistent_hash.c" role="src"/>
   <file name="classes/consistent_hash.h" role="src"/>
   <file name="classes/consistent_hash.stub.php" role="src"/>
   <file name="classes/consistent_hash_arginfo.h" role="src"/>
   <file name="classes/consistent_hash_lookup.c" role="src"/>
   <file name="classes/consistent_hash_serialize.c" role="src"/>
   <file name="classes/consistent_hash_servers.c" role="src"/>
   <file name="classes/consistent_hash_shares.c" role="src"/>
   <file name="classes/enums.c" role="src"/>
   <file name="classes/enums.h" role="src"/>
   <file name="classes/enums.stub.php" role="src"/>
   <file name="classes/enums_arginfo.h" role="src"/>
   <file name="classes/exception.c" role="src"/>
   <file name="classes/exception.h" role="src"/>
   <file name="classes/exception.stub.php" role="src"/>
   <file name="classes/exception_arginfo.h" role="src"/>
   <file name="classes/flexihash/flexihash.c" role="src"/>
   <file name="classes/flexihash/flexihash.h" role="src"/>
   <file name="classes/flexihash/flexihash.stub.php" role="src"/>
   <file name="classes/flexihash/flexihash_arginfo.h" role="src"/>
   <file name="classes/flexihash/hashers.c" role="src"/>
   <file name="classes/flexihash/hashers.stub.php" role="src"/>
   <file name="classes/flexihash/hashers_arginfo.h" role="src"/>
   <file name="classes/flexihash/native.c" role="src"/>
   <file name="classes/flexihash/object.c" role="src"/>
   <file name="classes/flexihash/plain.c" role="src"/>
   <file name="classes/flexihash/plain_lookup.c" role="src"/>
   <file name="classes/flexihash/version1.c" role="src"/>
   <file name="classes/flexihash/version1.stub.php" role="src"/>
   <file name="classes/flexihash/version1_arginfo.h" role="src"/>
   <file name="classes/global_names.c" role="src"/>
   <file name="classes/hasher.c" role="src"/>
   <file name="classes/hasher.h" role="src"/>
   <file name="classes/hasher.stub.php" role="src"/>
   <file name="classes/hasher_arginfo.h" role="src"/>
   <file name="classes/host.c" role="src"/>
   <file name="classes/iterate.c" role="src"/>
   <file name="classes/iterate.h" role="src"/>
   <file name="classes/layout.c" role="src"/>
   <file name="classes/layout.h" role="src"/>
   <file name="classes/layout.stub.php" role="src"/>
   <file name="classes/layout_arginfo.h" role="src"/>
   <file name="classes/migration.c" role="src"/>
   <file name="classes/migration.h" role="src"/>
   <file name="classes/migration.stub.php" role="src"/>
   <file name="classes/migration_arginfo.h" role="src"/>
   <file name="classes/recipe.c" role="src"/>
   <file name="classes/recipe.h" role="src"/>
   <file name="classes/startup.h" role="src"/>
   <file name="classes/walk.h" role="src"/>
   <file name="config.m4" role="src"/>
   <file name="config.w32" role="src"/>
   <file name="hash/byte_sum.c" role="src"/>
   <file name="hash/bytes.h" role="src"/>
   <file name="hash/crc32.c" role="src"/>
   <file name="hash/crc32.h" role="src"/>
   <file name="hash/fnv1a.c" role="src"/>
   <file name="hash/hasher.c" role="src"/>
   <file name="hash/hasher.h" role="src"/>
   <file name="hash/kernels.c" role="src"/>
   <file name="hash/kernels.h" role="src"/>
   <file name="hash/kernels_avx2.c" role="src"/>
   <file name="hash/kernels_avx512.c" role="src"/>
   <file name="hash/kernels_lanes.h" role="src"/>
   <file name="hash/kernels_portable.c" role="src"/>
   <file name="hash/kernels_scalar.c" role="src"/>
   <file name="hash/md5.c" role="src"/>
   <file name="hash/md5.h" role="src"/>
   <file name="hash/md5_steps.h" role="src"/>
   <file name="hash/one_at_a_time.c" role="src"/>
   <file name="hash/time33.c" role="src"/>
   <file name="hash/xxh3.c" role="src"/>
   <file name="hash/xxh3.h" role="src"/>
   <file name="host.h" role="src"/>
   <file name="layout/address.h" role="src"/>
   <file name="layout/classic.c" role="src"/>
   <file name="layout/ketama.c" role="src"/>
   <file name="layout/ketama.h" role="src"/>
   <file name="layout/label.c" role="src"/>
   <file name="layout/label.h" role="src"/>
   <file name="layout/labelled.c" role="src"/>
   <file name="layout/layouts.h" role="src"/>
   <file name="layout/memcache.c" role="src"/>
   <file name="layout/memcached.c" role="src"/>
   <file name="layout/modulo.c" role="src"/>
   <file name="layout/nginx.c" role="src"/>
   <file name="layout/predis.c" role="src"/>
   <file name="layout/redis_array.c" role="src"/>
   <file name="layout/standard.c" role="src"/>
   <file name="layout/twemproxy.c" role="src"/>
   <file name="php_chash.h" role="src"/>
   <file name="ring.c" role="src"/>
   <file name="ring.h" role="src"/>
   <file name="ring/arcs.c" role="src"/>
   <file name="ring/arcs.h" role="src"/>
   <file name="ring/layout.c" role="src"/>
   <file name="ring/layout.h" role="src"/>
   <file name="ring/runs.c" role="src"/>
   <file name="ring/runs.h" role="src"/>
   <file name="ring/servers.c" role="src"/>
   <file name="ring/servers.h" role="src"/>
   <file name="ring/sort.c" role="src"/>
   <file name="ring/table.c" role="src"/>
   <file name="ring/table.h" role="src"/>
   <file name="serverlist/parser.c" role="src"/>
   <file name="serverlist/parser.h" role="src"/>
   <file name="serverlist/scanner.c" role="src"/>
   <file name="serverlist/scanner.h" role="src"/>
   <file name="serverlist/scanner.re" role="src"/>
   <file name="serverlist/text.c" role="src"/>
   <file name="serverlist/text.h" role="src"/>
  </dir>
 </contents>
 <dependencies>
  <required>
   <php>
    <min>8.1.0</min>
   </php>
   <pearinstaller>
    <min>1.10.0</min>
   </pearinstaller>
  </required>
 </dependencies>
 <providesextension>chash</providesextension>
 <extsrcrelease>
  <filelist>
   <install as="chash" name="bin/chash"/>
  </filelist>
 </extsrcrelease>
</package>
