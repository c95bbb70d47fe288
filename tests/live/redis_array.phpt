--TEST--
phpredis's RedisArray places keys as its layouts do, and stores them there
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

$servers = array_map(startRedis(...), array_fill(0, 3, scratch()));
$names = array_column($servers, 'address');

// Not crc32b: phpredis 5.3 reads past its servers where a digest is 0, as that of an empty tag is.
foreach ([null, 'md5', 'sha256', 'fnv1a32', 'fnv1a64'] as $algorithm) {
    foreach ([true, false] as $consistent) {
        $options = array_filter(['consistent' => $consistent, 'algorithm' => $algorithm, 'lazy_connect' => true]);
        $connect = fn ($fleet) => new RedisArray(array_keys($fleet), $options);
        $layout = Layout::redisArray($consistent, $algorithm);
        echo json_encode($options), ': ';
        compareWithClient($layout, fn ($fleet) => $connect($fleet)->_target(...), 6379, step: $algorithm ? 9 : 1);

        [$array, $keys] = [$connect(array_flip($names)), randomKeys(300)];
        $array->flushdb();
        array_map(fn ($key) => $array->set($key, 'stored'), $keys);
        findInRedis(new ConsistentHash($names, $layout), $keys);
    }
}
?>
--EXPECT--
{"consistent":true,"lazy_connect":true}: 100 fleets
{"lazy_connect":true}: 100 fleets
{"consistent":true,"algorithm":"md5","lazy_connect":true}: 12 fleets
{"algorithm":"md5","lazy_connect":true}: 12 fleets
{"consistent":true,"algorithm":"sha256","lazy_connect":true}: 12 fleets
{"algorithm":"sha256","lazy_connect":true}: 12 fleets
{"consistent":true,"algorithm":"fnv1a32","lazy_connect":true}: 12 fleets
{"algorithm":"fnv1a32","lazy_connect":true}: 12 fleets
{"consistent":true,"algorithm":"fnv1a64","lazy_connect":true}: 12 fleets
{"algorithm":"fnv1a64","lazy_connect":true}: 12 fleets
