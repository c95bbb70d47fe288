--TEST--
On every layout a list starts with the owner, has no repeats, and is a prefix of the next
--FILE--
<?php

use CHash\ConsistentHash;

require __DIR__ . '/../support/harness.inc';

foreach (layouts() as $expression => $layout) {
    foreach (STRATEGIES as $scans) {
        useStrategy($scans);
        $ring = new ConsistentHash(servers(20), $layout);
        foreach (keys(15) as $key) {
            $all = $ring->lookupList($key, PHP_INT_MAX);
            same([$ring->lookup($key), $all], [$all[0], array_unique($all)], $expression);
            same(true, count($all) === 20 || str_contains($expression, 'byteSum'), $expression);
            for ($count = 1; $count <= 21; $count++) {
                same(array_slice($all, 0, $count), $ring->lookupList($key, $count), $expression);
            }
        }
    }
}
show(count(layouts()) >= 36);
?>
--EXPECT--
true
