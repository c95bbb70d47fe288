--TEST--
The share that moves under rendezvous is the sum of the flows, and needs no list of them in huge fleets
--FILE--
<?php

use CHash\ConsistentHash;
use CHash\Layout;

require __DIR__ . '/../support/harness.inc';

mt_srand(3);
$fleet = fn () => new ConsistentHash(
    array_map(fn () => pick([0, 1, 1, 2, 0.5, 7]), array_flip(keys(mt_rand(1, 30), 's'))) + ['always' => 1],
    Layout::rendezvous(),
);
for ($i = 0; $i < 200; $i++) {
    $diff = $fleet()->diff($fleet());
    same(true, abs($diff->moved - array_sum(array_column($diff->flows, 'share'))) < 1e-12);
}

$ring = fn ($prefix) => new ConsistentHash([...keys(40000, $prefix), ...keys(40000, 'stays')], Layout::rendezvous());
$diff = $ring('old')->diff($ring('new'));
printf("%.6f\n", $diff->moved);
refusal(fn () => $diff->flows);
refusal(fn () => clone $diff);
?>
--EXPECT--
0.666667
CHash\Exception: Listing the exact flows between fleets this large would take too long; pass sample keys to diff()
CHash\Exception: Listing the exact flows between fleets this large would take too long; pass sample keys to diff()
