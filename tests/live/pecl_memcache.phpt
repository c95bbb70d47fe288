--TEST--
The memcache extension places keys as its layouts do, and stores them there
--SKIPIF--
<?php

require __DIR__ . '/../support/harness.inc';

extension_loaded('memcache') || exit('skip needs php-memcache');
needPrograms('memcached');
?>
--INI--
memory_limit=-1
--FILE--
<?php

use CHash\ConsistentHash;
use CHash\Examples\LocalServer;
use CHash\Layout;

require __DIR__ . '/../support/live.inc';

// The extension sets a dynamic property on its own object, and frees its servers only with the request.
error_reporting(E_ALL & ~E_DEPRECATED);

$connect = function ($fleet) {
    $client = new Memcache();
    foreach (rows($fleet) as [$host, $port, $weight]) {
        $client->addServer($host, $port, false, $weight);
    }
    return $client;
};
$oddKeys = ["with space\tand\0control", ...preg_filter('/^/', str_repeat('x', 245), keys(120))];
$servers = array_map(fn () => LocalServer::memcached(), range(1, 3));
$fleet = array_combine(array_column($servers, 'address'), [1, 3, 2]);

foreach (
    [
    ['consistent', 'crc32', 1],
    ['consistent', 'fnv', 9],
    ['standard', 'crc32', 1],
    ['standard', 'fnv', 9],
    ] as [$strategy, $hash, $step]
) {
    ini_set('memcache.hash_strategy', $strategy);
    ini_set('memcache.hash_function', $hash);
    $layout = Layout::memcache($strategy === 'consistent', $hash, UNSIGNED_BYTES);
    compareWithClient($layout, fn ($fleet) => $connect($fleet)->findServer(...), moreKeys: $oddKeys, step: $step);

    [$client, $keys] = [$connect($fleet), preg_filter('/^/', "$strategy:$hash:", randomKeys(200))];
    array_map(fn ($key) => $client->set($key, 'x'), $keys);
    findInMemcached(new ConsistentHash($fleet, $layout), $keys, "$strategy, $hash");
}
array_map(fn ($server) => $server->stop(signal: 9), $servers);
?>
--EXPECT--
200 fleets
24 fleets
200 fleets
24 fleets
