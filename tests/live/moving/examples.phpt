--TEST--
The examples of an outage and of a resize keep every hit, and read nothing stale
--SKIPIF--
<?php require __DIR__ . '/../../support/needs_cache.inc'; ?>
--FILE--
<?php

require __DIR__ . '/../../support/cache.inc';

foreach (['failover', 'moving'] as $example) {
    [$status, $printed] = run([...php(['extension' => MEMCACHED]), ROOT . "/examples/$example.php"]);
    echo $printed, $status ? "exit $status\n" : '';
}
?>
--EXPECTF--
all servers are well         100.0% hits, 0 stale reads, 0 failed writes
one hangs                    100.0% hits, 0 stale reads, 0 failed writes
it is back, with a new host  100.0% hits, 0 stale reads, 0 failed writes
1. Prepare                   100.0% hits, 0 stale reads, 0 failed writes
2. Overlap                   100.0% hits, 0 stale reads, 0 failed writes
3. chash sync: Copied %s keys (%s bytes), of %s listed
4. Finish                    100.0% hits, 0 stale reads, 0 failed writes
5. The new ring alone        100.0% hits, 0 stale reads, 0 failed writes
