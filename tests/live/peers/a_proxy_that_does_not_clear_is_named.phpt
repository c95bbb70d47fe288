--TEST--
Behind twemproxy, which hangs up on flush_all, clear() fails by name and the server stays in use
--SKIPIF--
<?php require __DIR__ . '/../../support/needs_cache.inc'; ?>
--FILE--
<?php

require __DIR__ . '/peers.inc';

$server = memcachedWith();
$proxy = behindProxy($server->address);
$cache = cacheOn('memcached', ringOf([$proxy->address]), logger: $log = new Lines());
show([$cache->set('a', 1), $cache->clear(), $cache->get('a'), $log->take()]);
?>
--EXPECT--
[true,false,1,["warning chash: server S refused an item: the server does not allow flush_all, or a proxy does not pass it on"]]
