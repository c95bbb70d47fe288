--TEST--
On every layout a down server's keys go to the next in their list, and nothing is rebuilt
--FILE--
<?php

use CHash\ConsistentHash;

require __DIR__ . '/../support/harness.inc';

$keys = keys(200);
foreach (layouts() as $expression => $layout) {
    foreach (STRATEGIES as $scans) {
        useStrategy($scans);
        $ring = new ConsistentHash(servers(6), $layout);
        $lists = array_map(fn ($key) => $ring->lookupList($key, 6), $keys);
        $down = array_slice($lists[0], 0, 2);

        $memory = memory_get_usage();
        $ring->markDown($down[0])->markDown($down[1]);
        $after = memory_get_usage();
        same($memory, $after, 'the points are kept');
        foreach ($keys as $i => $key) {
            $rest = array_values(array_diff($lists[$i], $down));
            same([$rest[0], $rest], [$ring->lookup($key), $ring->lookupList($key, 6)], $expression);
        }
        same(array_column($lists, 0), $ring->markUp($down[0])->markUp($down[1])->lookupMany($keys), $expression);
    }
}

$ring = (new ConsistentHash(['a', 'b']))->markDown('a');
show([$ring->isDown('a'), $ring->isDown('b'), $ring->isDown('unknown'), $ring->getServers()]);
show([$ring->addServer('a', 2)->isDown('a'), $ring->removeServer('a')->addServer('a')->isDown('a')]);
$ring->markDown('a')->markDown('b');
show([$ring->find('key'), $ring->lookupList('key', 2)]);
refusal(fn () => $ring->lookup('key'));
refusal(fn () => $ring->markDown('c'));
refusal(fn () => $ring->markUp('c'));
?>
--EXPECT--
[true,false,false,["a","b"]]
[true,false]
[false,[]]
CHash\Exception: The ring has no server to give: each one is marked down or holds no point
CHash\Exception: Server "c" is not in the ring; getServers() lists those that are
CHash\Exception: Server "c" is not in the ring; getServers() lists those that are
