--TEST--
Which clients hash their key prefix, as the manual says; and Memcached::getServerList() has no weights
--SKIPIF--
<?php

require __DIR__ . '/../support/harness.inc';

extension_loaded('memcached') && extension_loaded('memcache') && extension_loaded('redis') || exit(
    'skip needs php-memcached, php-memcache and php-redis'
);
needPrograms('memcached', 'redis-server');
?>
--FILE--
<?php
use CHash\ConsistentHash;
use CHash\Examples\LocalServer;
use CHash\Layout;

require __DIR__ . '/../support/live.inc';

$keys = keys(200);
$prefixed = preg_filter('/^/', 'app:', $keys);
$servers = [LocalServer::memcached(), LocalServer::memcached()];
$fleet = array_fill_keys(array_column($servers, 'address'), 1);
$connect = fn ($name) => new MemcachedConnection($name);
$hashes = function (Layout $layout) use ($fleet, $keys, $prefixed, $connect) {
    $ring = new ConsistentHash($fleet, $layout);
    $owners = [];
    foreach (array_keys($fleet) as $name) {
        $owners += array_fill_keys($connect($name)->find($prefixed), $name);
        array_map($connect($name)->delete(...), $prefixed);
    }
    return match (array_map(fn ($key) => $owners[$key], $prefixed)) {
        $ring->lookupMany($keys) => "the key alone\n",
        $ring->lookupMany($prefixed) => "the prefix too\n",
    };
};

foreach (
    [
    'php-memcached' => [],
    'with OPT_HASH_WITH_PREFIX_KEY' => [Memcached::OPT_HASH_WITH_PREFIX_KEY => true],
    ] as $name => $options
) {
    $client = new Memcached();
    $client->setOptions([Memcached::OPT_PREFIX_KEY => 'app:'] + $options);
    $client->addServers(rows($fleet));
    $client->setMulti(array_fill_keys($keys, 'x'));
    echo "$name: ", $hashes(Layout::memcachedModula());
}
show(array_keys($client->getServerList()[0]));

// In a process of its own, as the extension leaks its prefix.
output([PHP_BINARY, '-d', 'memcache.prefix_static_key=app:', '-d', 'error_reporting=' . (E_ALL & ~E_DEPRECATED)], '<?php
    $client = new Memcache();
    array_map(fn ($row) => $client->addServer($row[0], $row[1], false), ' . var_export(rows($fleet), true) . ');
    array_map(fn ($key) => $client->set($key, "x"), ' . var_export($keys, true) . ');
');
echo 'memcache: ', $hashes(Layout::memcache());
array_map(fn ($server) => $server->stop(signal: 9), $servers);

$servers = [startRedis(scratch()), startRedis(scratch())];
$array = new RedisArray($names = array_column($servers, 'address'));
$array->setOption(Redis::OPT_PREFIX, 'app:');
array_map(fn ($key) => $array->set($key, 'x'), $keys);
findInRedis(new ConsistentHash($names, Layout::redisArray(false)), $keys, 'app:');
?>
--EXPECT--
php-memcached: the key alone
with OPT_HASH_WITH_PREFIX_KEY: the prefix too
["host","port","type"]
memcache: the prefix too
