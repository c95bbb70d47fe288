--TEST--
No call waits much longer than one timeout for a slow server that returns with 5,000 keys noted
--SKIPIF--
<?php require __DIR__ . '/../../support/needs_cache.inc'; ?>
--FILE--
<?php

require __DIR__ . '/../../support/failover.inc';

const TIMEOUT = 1.0;
const DELAY = 0.2;
/** As many as fit in one timeout, and one more. */
const ROUND_TRIPS = 6;

forEachClient(function ($client) {
    $fleet = new LiveFleet($client, 3, hasNetwork: true);
    [$slow, $healthy] = $fleet->names;
    $noted = $fleet->keysOn([$slow], 5000);
    $untouched = $fleet->keysOn([$slow], 20, 'untouched');
    [$healthyKey] = $fleet->keysOn([$healthy], 1);
    $fleet->cache()->setMultiple(array_fill_keys([...$noted, ...$untouched], 'old'));

    $writer = $fleet->cache((clone $fleet->ring)->markDown($slow));
    same(true, $writer->deleteMultiple($noted));
    $fleet->expireHolds($slow);

    $log = new Lines();
    $cache = $fleet->cache(timeout: TIMEOUT, logger: $log);
    $left = fn () => $fleet->tallyOn($slow, $noted)['old'] ?? 0;
    $fleet->network->delay([$slow => DELAY]);
    $fleet->network->takeCounts();
    eventually(function () use ($fleet, $cache, $slow, $healthyKey, $left) {
        $cache->get($healthyKey);
        $roundTrips = $fleet->network->takeCounts()[$slow]['roundTrips'];
        atMost(ROUND_TRIPS, $roundTrips, 'round trips to the slow server in one get()');
        return $roundTrips > 0 && $left() < 5000;
    }, 'under way');
    same(true, $left() > 0, 'the return has keys left for later calls');

    // The rest would only take long.
    $fleet->network->delay([]);
    contains('keys were deleted there', awaitReturn($cache, $log));
    same(0, $left(), 'old values');
    same(['old' => 20], $fleet->tallyOn($slow, $untouched), 'keys that were not written');
});
?>
--EXPECT--
memcached: done
phpredis: done
predis: done
