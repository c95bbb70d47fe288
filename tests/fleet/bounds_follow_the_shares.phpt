--TEST--
A bound follows what decides a server's share, and rounding admits no key too many
--FILE--
<?php

use CHash\ConsistentHash;
use CHash\Layout;

require __DIR__ . '/../support/harness.inc';

function sizes(ConsistentHash $ring, $keys, $maxLoad)
{
    $sizes = array_map(count(...), $ring->groupBounded(keys($keys), $maxLoad));
    ksort($sizes);
    return $sizes;
}

show(sizes(new ConsistentHash(['a:1' => 1, 'b:1' => 9], Layout::memcachedModula()), 1000, 1));
$cluster = new ConsistentHash(
    ['a:1', 'b:1'],
    Layout::redisCluster(['a:1' => '0-2047,4096-6143', 'b:1' => '2048-4095,6144-16383']),
);
show(sizes($cluster, 1000, 1));
$key = $cluster->groupByServer(keys(20))['b:1'][0];
show(
    [
        $cluster->lookupBounded($key, ['a:1' => 25, 'b:1' => 74], 1),
        $cluster->lookupBounded($key, ['a:1' => 24, 'b:1' => 75], 1),
    ]
);

$fullest = array_map(fn ($layout) => max(sizes(new ConsistentHash(servers(10), $layout), 100, 1.1)), layouts());
show(max($fullest));
?>
--EXPECT--
{"a:1":500,"b:1":500}
{"a:1":250,"b:1":750}
["b:1","a:1"]
11
