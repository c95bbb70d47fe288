--TEST--
A journal of many pages survives on witnesses whose memory is all given to items of another size
--SKIPIF--
<?php require __DIR__ . '/../../support/needs_cache.inc'; ?>
--FILE--
<?php

require __DIR__ . '/../../support/failover.inc';

$fleet = new LiveFleet('memcached', 2);
[$out, $witness] = $fleet->names;
$filler = cacheOn('memcached', ringOf([$witness]), options: [Memcached::OPT_COMPRESSION => false]);
$filler->setMultiple(array_fill_keys(keys(70_000, 'filler'), str_repeat('x', 1000)));
show(current($fleet->plain($witness)->getStats())['evictions'] > 0);

$cache = $fleet->cache($fleet->ring, logger: $log = new Lines());
$untouched = $fleet->keysOn([$out], 100, 'untouched');
$written = $fleet->keysOn([$out], 100_000, 'user.profile.');
$cache->setMultiple(array_fill_keys([...$untouched, ...$written], 'old'));
$fleet->ring->markDown($out);
show($cache->deleteMultiple($written));
$fleet->ring->markUp($out);
echo awaitReturn($cache, $log), "\n";
show(tally($cache, $untouched));
?>
--EXPECT--
true
true
notice chash: server S is back; 100000 keys were deleted there
{"old":100}
