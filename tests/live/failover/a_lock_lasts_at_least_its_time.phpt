--TEST--
A lock of one second is not granted again within a second, wherever in the server's second it starts
--SKIPIF--
<?php require __DIR__ . '/../../support/needs_cache.inc'; ?>
--FILE--
<?php

require __DIR__ . '/../../support/failover.inc';

forEachClient(function ($client) {
    $fleet = new LiveFleet($client, 1);
    $cache = cacheOn($client, $fleet->ring);
    $held = [];
    $checkThoseThatEnded = function () use ($cache, &$held) {
        foreach ($held as $name => $since) {
            if ($cache->lock($name, 300)) {
                // A slow machine can only make this longer. Redis counts whole milliseconds.
                $seconds = microtime(true) - $since;
                same(true, $seconds > 0.998, "$name lasted $seconds s");
                unset($held[$name]);
            }
        }
        return !$held;
    };

    foreach ([1, 2, 3] as $third) {
        $held["taken$third"] = microtime(true);
        same(true, (bool) $cache->lock("taken$third", 1));
        $lock = $cache->lock("refreshed$third", 300);
        $held["refreshed$third"] = microtime(true);
        same(true, $lock->refresh(1));
        $next = microtime(true) + 0.33;
        eventually(fn () => $checkThoseThatEnded() || microtime(true) > $next, 'a third of a second later');
    }
    eventually($checkThoseThatEnded, 'all ended');
}, CLIENT_OF_EACH_PROTOCOL);
?>
--EXPECT--
memcached: done
phpredis: done
