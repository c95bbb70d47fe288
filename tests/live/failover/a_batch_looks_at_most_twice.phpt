--TEST--
A batch looks at the list of outages at most twice, however slow the witnesses are
--SKIPIF--
<?php require __DIR__ . '/../../support/needs_cache.inc'; ?>
--FILE--
<?php

require __DIR__ . '/../../support/failover.inc';

forEachClient(function ($client) {
    $fleet = new LiveFleet($client, 8, hasNetwork: true);
    $cache = $fleet->cache($fleet->ring);
    $keys = keys(100, 'k');
    $write = fn () => $cache->setMultiple(array_fill_keys($keys, 'new'));
    $looksOf = function ($batch) use ($fleet) {
        // A look that is younger than 50 ms would serve again.
        usleep(60_000);
        $fleet->network->takeCounts();
        same(true, $batch());
        return max(array_column($fleet->network->takeCounts(), 'looks'));
    };
    $oneSlow = [$fleet->names[0] => 0.06];
    $allSlow = array_fill_keys($fleet->names, 0.007);

    foreach (['one slow witness' => $oneSlow, 'eight slow witnesses' => $allSlow] as $case => $delays) {
        $fleet->network->delay($delays);
        $looks = $looksOf($write);
        same(true, $looks > 0, "looks are seen with $case");
        atMost(2, $looks, "setMultiple() with $case");
        atMost(2, $looksOf(fn () => tally($cache, $keys) === ['new' => 100]), "getMultiple() with $case");
        atMost(2, $looksOf(fn () => $cache->deleteMultiple($keys)), "deleteMultiple() with $case");
    }

    $marked = array_slice($fleet->names, -3);
    $fleet->network->delay([]);
    array_map($fleet->ring->markDown(...), $marked);
    same(true, $write());
    same($marked, $fleet->out(), 'the outages');
    $fleet->network->delay($oneSlow);
    // Upkeep may add a look of its own.
    atMost(3, $looksOf($write), 'setMultiple() with three servers out');
});
?>
--EXPECT--
memcached: done
phpredis: done
predis: done
