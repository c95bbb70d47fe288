--TEST--
Under memcached's binary protocol, a key that is too long for meta commands does not keep others from being copied back
--SKIPIF--
<?php require __DIR__ . '/../../support/needs_cache.inc'; ?>
--FILE--
<?php

require __DIR__ . '/../../support/failover.inc';

$fleet = new LiveFleet('memcached', 2);
[$returning] = $fleet->names;
$cache = $fleet->cache($fleet->ring, copies: 2, options: [Memcached::OPT_BINARY_PROTOCOL => true], logger: new Lines());
$long = str_repeat('é', 100);
$values = ['first' => 1, $long => 2, 'last' => 3];
$cache->setMultiple(array_fill_keys(array_keys($values), 0));

$fleet->ring->markDown($returning);
show($cache->setMultiple($values));
$fleet->ring->markUp($returning);
callUntil($cache, $fleet->isAtRest(...), 'refilled');

show($fleet->plain($returning)->getMulti(['first', 'last']));
same($values, $cache->getMultiple(array_keys($values)));
show([$cache->deleteMultiple(array_keys($values)), tally($cache, array_keys($values))]);
?>
--EXPECT--
true
{"first":1,"last":3}
[true,{"miss":3}]
