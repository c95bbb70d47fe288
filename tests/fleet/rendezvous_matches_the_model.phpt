--TEST--
Rendezvous follows its rule at every size and mix of weights, also where two servers nearly tie
--FILE--
<?php

use CHash\ConsistentHash;
use CHash\Layout;

require __DIR__ . '/../support/harness.inc';
require __DIR__ . '/../support/fleet_model.inc';

show([array_map(waitOf(...), [0, 1, 2 ** 31, 2 ** 32 - 1]), drawOf('user:1', 'a'), waitOf(drawOf('user:1', 'a'))]);

mt_srand(1);
$mixes = [[1], [3, 3, 0], [1, 2, 5], [1, 1.000001], [1e-9, 2e-9, 1e15, 0], [1e15, 9e14]];
foreach ([...range(1, 34), 63, 64, 65, 300] as $size) {
    foreach ($mixes as $mix) {
        $weights = array_map(fn () => pick($mix), array_flip(servers($size)));
        $ring = (new ConsistentHash(['gone' => 1] + $weights, Layout::rendezvous()))->removeServer('gone');
        foreach (keys(12, "$size:") as $key) {
            $list = rendezvousList($key, $weights);
            same(
                [$list[0] ?? false, array_slice($list, 0, 3), $list],
                [$ring->find($key), $ring->lookupList($key, 3), $ring->lookupList($key, 999)],
            );
        }
    }
}

// The weight that makes two servers tie, and its neighbours.
foreach (keys(2000) as $key) {
    $tying = waitOf(drawOf($key, 'b')) / waitOf(drawOf($key, 'a'));
    foreach ([1 - 1e-3, 1 - 1e-8, 1, 1 + 1e-8, 1 + 1e-3] as $factor) {
        $weights = ['a' => 1, 'b' => $tying * $factor];
        same(rendezvousList($key, $weights)[0], (new ConsistentHash($weights, Layout::rendezvous()))->lookup($key));
    }
}

// With this many servers, draws often differ only in the bits that the kernels drop.
$ring = new ConsistentHash(keys(40_000), Layout::rendezvous());
same(array_map(fn ($key) => $ring->lookupList($key, 2)[0], keys(300)), $ring->lookupMany(keys(300)));
?>
--EXPECT--
[[1,3,4294967297,137438953473],1628746789,2954301905]
