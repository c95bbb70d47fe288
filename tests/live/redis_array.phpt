--TEST--
phpredis's RedisArray places keys as its layout does, and stores them there
--SKIPIF--
<?php

require __DIR__ . '/../support/harness.inc';

extension_loaded('redis') || exit('skip needs php-redis');
needPrograms('redis-server');
?>
--FILE--
<?php

use CHash\ConsistentHash;
use CHash\Layout;

require __DIR__ . '/../support/live.inc';

$connect = fn ($fleet) => new RedisArray(array_keys($fleet), ['consistent' => true, 'lazy_connect' => true]);
compareWithClient(Layout::redisArray(), fn ($fleet) => $connect($fleet)->_target(...), 6379);

$servers = array_map(startRedis(...), array_fill(0, 3, scratch()));
$names = array_column($servers, 'address');
$array = $connect(array_flip($names));
$keys = randomKeys(500);
array_map(fn ($key) => $array->set($key, 'stored'), $keys);
foreach ((new ConsistentHash($names, Layout::redisArray()))->groupByServer($keys) as $name => $own) {
    $server = new Redis();
    $server->connect(strtok($name, ':'), (int) strtok(''));
    same([array_fill(0, count($own), 'stored'), count($own)], [$server->mget($own), $server->dbSize()]);
    echo "found\n";
}
?>
--EXPECT--
100 fleets
found
found
found
