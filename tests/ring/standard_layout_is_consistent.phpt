--TEST--
On the standard layout order never matters, and a change moves keys only to or from its server
--FILE--
<?php

use CHash\ConsistentHash;

require __DIR__ . '/../support/harness.inc';

$keys = keys(2000);
for ($seed = 0; $seed < 30; $seed++) {
    mt_srand($seed);
    useStrategy(pick(array_values(STRATEGIES)));
    $weights = array_map(fn () => pick([1, 1, 2, 0.3, 5]), array_flip(servers(mt_rand(2, 40), 1000 + $seed)));
    $ring = new ConsistentHash($weights);
    $before = $ring->lookupMany($keys);

    $shuffled = new ConsistentHash(['passing']);
    $names = array_keys($weights);
    shuffle($names);
    foreach ($names as $name) {
        $shuffled->addServer($name, 7)->addServer($name, $weights[$name]);
    }
    same($before, $shuffled->removeServer('passing')->lookupMany($keys), 'order');

    $moved = array_diff_assoc((clone $ring)->addServer('new', 2)->lookupMany($keys), $before);
    same(['new'], array_values(array_unique($moved)), 'a new server only takes');

    $leaving = $before[0];
    $moved = array_diff_assoc($before, (clone $ring)->removeServer($leaving)->lookupMany($keys));
    same(array_intersect($before, [$leaving]), $moved, 'a removed server only gives');

    $moved = array_diff_assoc((clone $ring)->addServer($leaving, 20)->lookupMany($keys), $before);
    same([$leaving], array_values(array_unique($moved)), 'a heavier server only takes');
}
echo "$seed fleets\n";
?>
--EXPECT--
30 fleets
