--TEST--
On every layout, zones, down marks and bounded loads reorder the list as the rules say
--FILE--
<?php

use CHash\ConsistentHash;

require __DIR__ . '/../support/harness.inc';
require __DIR__ . '/../support/fleet_model.inc';

$lookups = 0;
foreach (array_values(layouts()) as $seed => $layout) {
    mt_srand($seed);
    useStrategy(pick(array_values(STRATEGIES)));
    // The twin has no zones and no marks, and so gives the layout's own lists.
    [$ring, $twin] = [new ConsistentHash([], $layout), new ConsistentHash([], $layout)];
    $choices = takesWeights($layout) ? [1, 1, 1, 2, 7, ...takesWeights($layout, 0) ? [0, 0.001] : [300]] : [1];
    [$zones, $down] = [[], []];
    for ($step = 0; $step < 600; $step++) {
        [$name, $dice] = [pick(servers(40)), mt_rand(1, 20)];
        if ($dice <= 4) {
            $twin->addServer($name, $weight = pick($choices));
            $ring->addServer($name, $weight);
        } elseif ($dice === 5) {
            $twin->removeServer($name);
            $ring->removeServer($name);
            unset($zones[$name], $down[$name]);
        } elseif ($dice <= 10 && $ring->hasServer($name)) {
            $ring->setZone($name, $zones[$name] = pick(['a', 'a', 'b', 'c', "once $step", null]));
        } elseif ($dice <= 12 && $ring->hasServer($name)) {
            $ring->isDown($name) ? $ring->markUp($name) : $ring->markDown($name);
            $down = array_filter([$name => $ring->isDown($name)] + $down);
        } elseif ($dice === 13) {
            $ring = mt_rand(0, 1) ? clone $ring : unserialize(serialize($ring));
        } else {
            $listOf = fn ($key) => spreadList($twin->lookupList($key, 99), $zones, array_keys($down));
            $list = $listOf($key = 'key' . mt_rand());
            same($list[0] ?? false, $ring->find($key), "$seed $step");
            same(
                array_slice($list, 0, $count = pick([1, 2, 3, 5, 99])),
                $ring->lookupList($key, $count),
                "$seed $step",
            );
            $lookups++;
            if (!$list) {
                continue;
            }
            $weights = array_combine($ring->getServers(), array_map($ring->getWeight(...), $ring->getServers()));
            $weights = $layout == CHash\Layout::memcachedModula() ? array_map(fn () => 1, $weights) : $weights;
            $loads = array_map(fn () => pick([0, 1, 5, 2.5]), $weights) + ['unknown:1' => 1000];
            $total = array_sum(array_intersect_key($loads, array_flip($list))) + 1;
            $maxLoad = pick([1, 1.1, 1.25, 3]);
            same(
                firstWithRoom($list, $weights, $loads, $maxLoad, $total),
                $ring->lookupBounded($key, $loads, $maxLoad),
                "$seed $step",
            );
            if ($step % 40 === 0) {
                $keys = $sorted = keys(40, "$step:");
                usort($sorted, fn ($a, $b) => $ring->cHash($a) <=> $ring->cHash($b) ?: strcmp($a, $b));
                [$held, $holders, $groups] = [[], [], []];
                foreach ($sorted as $key) {
                    $holders[$key] = firstWithRoom($listOf($key), $weights, $held, $maxLoad, 40);
                    $held = array_count_values($holders);
                }
                foreach ($keys as $key) {
                    $groups[$holders[$key]][] = $key;
                }
                same($groups, $ring->groupBounded([...$keys, ...$sorted], $maxLoad), "$seed $step");
            }
        }
        same($zones[$name] ?? null, $ring->hasServer($name) ? $ring->getZone($name) : null, "$seed $step");
    }
}
show($lookups > 200 * count(layouts()));
?>
--EXPECT--
true
