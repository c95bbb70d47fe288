--TEST--
Under failover, a memcached with -C returns if another witness has versions; if none has, the log says why it cannot
--SKIPIF--
<?php require __DIR__ . '/../../support/needs_cache.inc'; ?>
--FILE--
<?php

require __DIR__ . '/../../support/failover.inc';
require __DIR__ . '/peers.inc';

foreach (['one' => [], 'all' => ['-C']] as $what => $others) {
    $servers = [memcachedWith('-C'), memcachedWith(...$others), memcachedWith(...$others)];
    $ring = ringOf(array_column($servers, 'address'));
    [$key] = keysOn($ring, $servers[0]->address, 1);
    $cache = cacheOn('memcached', $ring, failover: true, timeout: SHORT_TIMEOUT, logger: $log = new Lines());
    eventually(fn () => $cache->set($key, 'old'), 'stored');

    $servers[0]->hang();
    eventually(fn () => $cache->get($key) === null && preg_grep('/is out/', $log->lines), 'out');
    if ($what === 'one') {
        eventually(fn () => $cache->set($key, 'new'), 'stored elsewhere');
        $servers[0]->resume();
        callUntil($cache, fn () => preg_grep('/is back.*deleted there/', $log->lines), 'back');
        same(false, plainMemcached([$servers[0]->address])->get($key), 'the old value');
        same([true, 'newer'], [$cache->set($key, 'newer'), plainMemcached([$servers[0]->address])->get($key)], 'a write after the return');
    } else {
        same(false, $cache->set($key, 'new'), 'a write that cannot be noted');
        $servers[0]->resume();
    }
    show([$what, (bool) preg_grep('/start memcached without -C/', $log->lines)]);
}
?>
--EXPECT--
["one",true]
["all",true]
