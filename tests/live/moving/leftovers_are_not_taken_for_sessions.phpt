--TEST--
What a resize has left neither stops a sync nor keeps it from copying, whatever the names and the hash
--SKIPIF--
<?php require __DIR__ . '/../../support/needs_cache.inc'; ?>
--FILE--
<?php

use CHash\ConsistentHash;
use CHash\Layout;

require __DIR__ . '/../../support/failover.inc';

$names = array_keys(serversFor('phpredis', 4));
$three = array_slice($names, 0, 3);
$shapes = [
    'a few digests for each user' => fn ($i) => 'user:' . intdiv($i, 3) . ':' . md5($i),
    'digests' => fn ($i) => 'view:' . sha1($i),
    'numbers' => fn ($i) => 'shop' . $i % 40 . ":item:$i",
];
foreach (['rendezvous', 'flexihash', 'memcache', 'redisArray'] as $layout) {
    $sync = function (...$words) use ($layout) {
        $arguments = connectedCommand('sync', ...[...$words, '--protocol', 'redis', '--layout', $layout, '--json']);
        [$status, $output] = run($arguments);
        return ['exit' => $status] + json_decode($output, true);
    };
    $stored = fn () => array_sum(array_map(fn ($name) => connectToRedis($name)->dbSize(), $names));
    foreach ($shapes as $shape => $nameOf) {
        foreach ([1, 2] as $copies) {
            array_map(fn ($name) => connectToRedis($name)->flushAll(), $names);
            $old = cacheOn('phpredis', new ConsistentHash($three, Layout::$layout()), copies: $copies)->withReservedCharacters();
            $old->setMultiple(array_fill_keys(array_map($nameOf, range(1, 3000)), 1));
            $sync(implode(',', $three), implode(',', $names), '--copies', "$copies");
            $copies === 2 && connectToRedis($names[3])->flushAll();
            $refill = $sync(implode(',', $names), '--copies', "$copies");
            $prune = $sync(implode(',', $names), '--copies', "$copies", '--prune');
            // Under a CRC the leftovers can lie as sessions would, and a prune then asks.
            if ($prune['doubt'] !== null && $layout !== 'rendezvous') {
                $prune = $sync(implode(',', $names), '--copies', "$copies", '--prune', '--session-prefix', '');
            }
            $seen = [$refill['doubt'], $prune['doubt'], $prune['exit'], $stored() - $prune['possibleSessions']];
            same([null, null, 0, 3000 * $copies], $seen, "$layout, $shape, $copies");
        }
    }
    echo "$layout\n";
}
?>
--EXPECT--
rendezvous
flexihash
memcache
redisArray
