--TEST--
A server that was out when a lease ended returns without the reservation, and with whatever had taken its place
--SKIPIF--
<?php require __DIR__ . '/../../support/needs_cache.inc'; ?>
--FILE--
<?php

require __DIR__ . '/../../support/failover.inc';

/** The key's first server goes out at the end of the computation, and is back when this returns. */
function computeIntoAnOutage($fleet, $cache, $key, $throws, Closure $meanwhile)
{
    $server = $fleet->ring->lookup($key);
    $compute = function () use ($fleet, $server, $throws, $meanwhile) {
        $meanwhile();
        $fleet->pause($server);
        return $throws ? throw new RuntimeException() : 'computed';
    };
    try {
        same('computed', $cache->remember($key, $compute, leaseSeconds: 1000));
    } catch (RuntimeException) {
        same(true, $throws);
    }
    same(false, $fleet->isAtRest(), "an outage for $key");
    $fleet->resume($server);
    callUntil($cache, $fleet->isAtRest(...), 'back');
}

forEachClient(function ($client) {
    $fleet = new LiveFleet($client, 3);
    foreach ([[1, true], [1, false], [2, true]] as $case => [$copies, $throws]) {
        $cache = $fleet->cache(copies: $copies, timeout: SHORT_TIMEOUT);

        computeIntoAnOutage($fleet, $cache, "free.$case", $throws, fn () => null);
        $value = $cache->remember("free.$case", fn () => 'next', waitSeconds: 0);
        // A paused server may carry out the write as it goes on.
        $expected = !$throws && $value === 'computed' ? 'computed' : 'next';
        same([$expected, $expected], [$value, $cache->get("free.$case")], "free.$case");

        computeIntoAnOutage($fleet, $cache, "taken.$case", $throws, fn () => same(true, $cache->add("taken.$case", [1], 1000)));
        same(false, $cache->add("taken.$case", [2], 1000), "taken.$case");
        same([1], $cache->get("taken.$case"));
    }
});
?>
--EXPECT--
memcached: done
phpredis: done
predis: done
