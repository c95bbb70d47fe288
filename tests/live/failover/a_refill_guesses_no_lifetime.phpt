--TEST--
Where memcached cannot tell a lifetime, a return copies back no lock, and the log says that copies are missing
--SKIPIF--
<?php require __DIR__ . '/../../support/needs_cache.inc'; ?>
--FILE--
<?php

require __DIR__ . '/../../support/failover.inc';

$servers = array_keys(serversFor('memcached', 2));
$proxies = array_map(behindProxy(...), $servers);
$ring = ringOf(array_column($proxies, 'address'));
$cache = cacheOn('memcached', $ring, copies: 2, failover: true, logger: $log = new Lines());

$ring->markDown($proxies[0]->address);
$lock = $cache->lock('job', 100);
$ring->markUp($proxies[0]->address);
callUntil($cache, fn () => preg_grep('/copies/', $log->lines), 'refilled');
show($log->take());
show([$lock->refresh(100), lifetimeOn('memcached', $servers[0], 'job'), $cache->lock('job', 100)]);
?>
--EXPECT--
["warning chash: server S is out: it is marked down","notice chash: server S is back; 0 keys were deleted there","warning chash: server S has not got all its copies back"]
[true,null,null]
