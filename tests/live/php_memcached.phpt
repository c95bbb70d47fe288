--TEST--
php-memcached places keys as its layouts do, with every hash, and stores them there
--SKIPIF--
<?php

require __DIR__ . '/../support/harness.inc';

extension_loaded('memcached') || exit('skip needs php-memcached');
needPrograms('memcached');
?>
--FILE--
<?php

use CHash\ConsistentHash;
use CHash\Examples\LocalServer;
use CHash\Layout;

require __DIR__ . '/../support/live.inc';

$connect = function ($fleet, $options) {
    $client = new Memcached();
    foreach ([Memcached::OPT_BINARY_PROTOCOL => true] + $options as $option => $value) {
        same(true, $client->setOption($option, $value));
    }
    $client->addServers(rows($fleet));
    return $client;
};
$modes = fn ($hash) => [
    [Layout::memcachedModula(...$hash, unsignedBytes: UNSIGNED_BYTES), []],
    [Layout::memcached(true, ...$hash, unsignedBytes: UNSIGNED_BYTES), [Memcached::OPT_LIBKETAMA_COMPATIBLE => true]],
    [Layout::memcached(false, ...$hash, unsignedBytes: UNSIGNED_BYTES), [Memcached::OPT_DISTRIBUTION => Memcached::DISTRIBUTION_CONSISTENT]],
];
$asking = fn ($options) => function ($fleet) use ($connect, $options) {
    $client = $connect($fleet, $options);
    return fn ($key) => vsprintf('%s:%d', $client->getServerByKey($key));
};

$servers = array_map(fn () => LocalServer::memcached(), range(1, 3));
$fleet = array_combine(array_column($servers, 'address'), [1, 3, 2]);
foreach ($modes([]) as $number => [$layout, $options]) {
    compareWithClient($layout, $asking($options));

    $keys = preg_filter('/^/', "$number:", randomKeys(300));
    same(true, $connect($fleet, $options)->setMulti(array_fill_keys($keys, 'x')));
    findInMemcached(new ConsistentHash($fleet, $layout), $keys, "mode $number");
}
array_map(fn ($server) => $server->stop(signal: 9), $servers);

// Debian's build refuses hsieh, and jenkins has no constant.
$hashes = ['one_at_a_time' => Memcached::HASH_DEFAULT, 'crc32' => Memcached::HASH_CRC, 'jenkins' => 9];
foreach (['md5', 'fnv1_64', 'fnv1a_64', 'fnv1_32', 'fnv1a_32', 'murmur'] as $name) {
    $hashes[$name] = constant('Memcached::HASH_' . strtoupper($name));
}
foreach ($hashes as $name => $number) {
    ob_start(fn ($text) => "$name: " . strtr(trim($text), ["\n" => ', ']) . "\n");
    foreach ($modes([$name]) as [$layout, $options]) {
        compareWithClient($layout, $asking($options + [Memcached::OPT_HASH => $number]), step: 9);
    }
    ob_end_flush();
}
?>
--EXPECT--
200 fleets
200 fleets
200 fleets
one_at_a_time: 24 fleets, 24 fleets, 24 fleets
crc32: 24 fleets, 24 fleets, 24 fleets
jenkins: 24 fleets, 24 fleets, 24 fleets
md5: 24 fleets, 24 fleets, 24 fleets
fnv1_64: 24 fleets, 24 fleets, 24 fleets
fnv1a_64: 24 fleets, 24 fleets, 24 fleets
fnv1_32: 24 fleets, 24 fleets, 24 fleets
fnv1a_32: 24 fleets, 24 fleets, 24 fleets
murmur: 24 fleets, 24 fleets, 24 fleets
