--TEST--
A lease is not filled after a restart that gives its version again, and a server without versions gives none
--SKIPIF--
<?php require __DIR__ . '/../../support/needs_cache.inc'; ?>
--FILE--
<?php

use CHash\Adapter\Symfony\ShardedAdapter;

require __DIR__ . '/../peers/peers.inc';

$server = memcachedWith();
$newCache = fn () => cacheOn('memcached', ringOf([$server->address]));
$versionOf = function ($key) use ($server) {
    fwrite($socket = stream_socket_client("tcp://$server->address"), "mg $key c\r\n");
    return fgets($socket);
};
$compute = function () use ($server, $newCache, $versionOf) {
    $leased = $versionOf('key');
    $server->stop(signal: 9);
    $server->start();
    $newCache()->set('key', 'new');
    same($leased, $versionOf('key'), 'the version has come again');
    return 'old';
};
show([$newCache()->remember('key', $compute), $newCache()->get('key')]);

$server = memcachedWith('-C');
$cache = cacheOn('memcached', ringOf([$server->address]), logger: $log = new Lines());
show([$cache->remember('key', fn () => $cache->getMultiple(['key', 'other'], 'miss')), $cache->has('key'), $log->take()]);
$pool = new ShardedAdapter($cache, 'app');
show([$pool->get('key', fn () => 'first'), $pool->get('key', fn () => 'second')]);
refusal(fn () => cacheOn('memcached', ringOf([$server->address]), options: ['compression' => 'zstd']));
?>
--EXPECT--
["old","new"]
[{"key":"miss","other":"miss"},false,["warning chash: server S refused an item: the server keeps no versions (CAS); start memcached without -C"]]
["first","first"]
CHash\Cache\InvalidArgumentException: memcached's options are Memcached::OPT_ constants, and not 'compression'
