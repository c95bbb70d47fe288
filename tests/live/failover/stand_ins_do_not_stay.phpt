--TEST--
A value on a stand-in lives a day at most, and is deleted after the return
--SKIPIF--
<?php require __DIR__ . '/../../support/needs_cache.inc'; ?>
--FILE--
<?php

require __DIR__ . '/../../support/failover.inc';

forEachClient(function ($client) {
    $fleet = new LiveFleet($client, 2);
    [$marked, $standIn] = $fleet->names;
    $keys = $fleet->keysOn([$marked], 600);
    $cache = $fleet->cache($fleet->ring);

    foreach ([1 => null, 2 => 7 * 86400, 3 => null] as $outage => $lifetime) {
        $fleet->ring->markDown($marked);
        $before = $fleet->namesOn($standIn, ':chash:outage:');
        same(true, $cache->setMultiple(array_fill_keys($keys, 'new'), $lifetime));
        $standIns = array_diff($fleet->namesOn($standIn, ':chash:outage:'), $before);
        same(600, count($standIns), "stand-ins in outage $outage");
        near(86400, lifetimeOn($client, $standIn, current($standIns)), 200, "a stand-in's lifetime in outage $outage");

        $fleet->ring->markUp($marked);
        callUntil($cache, $fleet->isAtRest(...), 'at rest');
        same(true, $cache->deleteMultiple($keys));
        same(0, count($fleet->namesWith(':chash:outage:')), "stand-ins after outage $outage");
    }
});
?>
--EXPECT--
memcached: done
phpredis: done
predis: done
