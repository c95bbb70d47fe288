--TEST--
With quorum, a host on the smaller side of a partition has only misses and failures
--SKIPIF--
<?php require __DIR__ . '/../../support/needs_cache.inc'; ?>
--FILE--
<?php

require __DIR__ . '/../../support/failover.inc';

forEachClient(function ($client) {
    $fleet = new LiveFleet($client, 5, hasNetwork: true);
    [$large, $small] = array_chunk($fleet->names, 3);
    $inLarge = $fleet->cache(copies: 2, quorum: true);
    $inSmall = $fleet->cache(copies: 2, quorum: true);
    $keysOnEachSide = fn ($prefix) => [
        'large' => $fleet->keysOn([$large[0], $large[1]], 1, $prefix)[0],
        'both' => $fleet->keysOn([$large[0], $small[0]], 1, $prefix)[0],
        'small' => $fleet->keysOn($small, 1, $prefix)[0],
    ];
    [$written, $deleted, $locks, $refused] = array_map($keysOnEachSide, ['written', 'deleted', 'lock', 'refused']);
    $changed = [...array_values($written), ...array_values($deleted)];
    $grants = fn ($cache) => array_keys(array_filter($locks, fn ($name) => $cache->lock($name, 300)));
    $inLarge->setMultiple(array_fill_keys($changed, 'old'));
    same(['old' => 6], tally($inSmall, $changed), 'before the partition');

    // The hosts take turns, and each finds the other side cut off.
    $fleet->network->cutOnly(...$small);
    same(true, $inLarge->setMultiple(array_fill_keys($written, 'new')), 'a write on the large side');
    same(true, $inLarge->deleteMultiple($deleted), 'a delete on the large side');
    same(['miss' => 3, 'new' => 3], tally($inLarge, $changed), 'reads on the large side');
    same(['large', 'both'], $grants($inLarge), 'locks on the large side');
    same(['miss' => 2, 'old' => 4], $fleet->tallyOn($small[0], $changed), 'the small side missed them');

    // The promise starts two seconds after a write.
    sleep(2);
    $fleet->network->cutOnly(...$large);
    foreach (['a running host' => $inSmall, 'a new host' => $fleet->cache(copies: 2, quorum: true)] as $who => $cache) {
        same(['miss' => 6], tally($cache, $changed), "reads of $who on the small side");
        same([], $grants($cache), "locks of $who on the small side");
        foreach ($refused as $side => $key) {
            $results = [$cache->set($key, 1), $cache->add($key, 1), $cache->increment($key), $cache->delete($key)];
            same([false, false, false, false], $results, "writes of $who on the small side, to a key on $side");
        }
    }

    $fleet->network->mend();
    $later = $fleet->cache(copies: 2, quorum: true);
    callUntil($later, fn () => !$fleet->out(), 'all back');
    same(0, tally($later, $changed)['old'] ?? 0, 'old values after the partition');
    eventually(fn () => $inSmall->set($refused['large'], 1), 'working again on the small side');
});
?>
--EXPECT--
memcached: done
phpredis: done
predis: done
