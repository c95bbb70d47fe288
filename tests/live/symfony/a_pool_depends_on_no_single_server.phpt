--TEST--
While any one server is dead, hung or full, only its share of a pool misses, and no old value returns with it
--SKIPIF--
<?php require __DIR__ . '/../../support/needs_cache.inc'; ?>
--ENV--
; Symfony keeps cycles in static properties.
ASAN_OPTIONS=verify_asan_link_order=0:detect_leaks=0
--FILE--
<?php

use CHash\Adapter\Symfony\ShardedAdapter;

require __DIR__ . '/../../support/symfony.inc';

forEachClient(function ($client) {
    $keys = keys(60, 'k');
    foreach ([[false, 2], [false, 4], [true, 4]] as [$failover, $size]) {
        $fleet = new LiveFleet($client, $size);
        $newCache = fn (...$more) => $fleet->cache(...$more, failover: $failover, timeout: SHORT_TIMEOUT);
        $newPool = fn () => new ShardedAdapter($newCache(), 'app');
        $home = $fleet->ring->lookup('generation@app');
        $keysOff = function ($server) use ($fleet, $keys) {
            $generation = cacheOn($fleet->client, $fleet->ring)->withReservedCharacters()->get('generation@app');
            return array_values(array_filter($keys, fn ($key) => $fleet->ring->lookup("app:$key@$generation") !== $server));
        };
        $bringBack = function ($server) use ($fleet, $failover, $newCache) {
            $fleet->resume($server);
            if ($failover) {
                $fleet->expireHolds($server);
                callUntil($newCache(), $fleet->isAtRest(...), 'back');
            }
        };
        $what = "$size servers, failover " . json_encode($failover);

        same($keys, saveEach($newPool(), $keys, 'old'), $what);
        $others = $keysOff($home);
        same(true, count($others) > 10 && count($others) < count($keys), 'both kinds of key');
        $fleet->pause($home);
        $pool = $newPool();
        same(array_fill_keys($others, 'old'), hitsOf($pool, $keys), "$what: hung");
        [$toSave, $toDelete] = array_chunk($keys, 30);
        $saved = saveEach($pool, $toSave, 'new');
        $deleted = deleteEach($pool, $toDelete);
        same($failover ? $keys : $others, [...$saved, ...$deleted], "$what: confirmed writes");
        $bringBack($home);
        $expected = array_fill_keys(array_intersect($saved, $others), 'new');
        same($expected, hitsOf($newPool(), [...$saved, ...$deleted]), "$what: after the return");

        // Without failover, a clear that the generation's server has missed must not be confirmed.
        same($keys, saveEach($newPool(), $keys, 'old'));
        $fleet->pause($home);
        same($failover, @$newPool()->clear(), "$what: a clear while it hangs");
        $bringBack($home);
        $failover && same([], hitsOf($newPool(), $keys), "$what: cleared values");

        same($keys, saveEach($newPool(), $keys, 'old'));
        $backups = array_values(array_filter($fleet->names, fn ($name) => $fleet->namesOn($name, 'generation@app@')));
        same([min(2, $size - 1), false], [count($backups), in_array($home, $backups)], 'the backups');
        $others = $keysOff($backups[0]);
        $fleet->pause($backups[0]);
        $pool = $newPool();
        same(array_fill_keys($others, 'old'), hitsOf($pool, $keys), "$what: a backup hangs");
        same($failover ? $keys : $others, saveEach($pool, $keys, 'old'), "$what: saves without a backup");
        same($size > 2, @$pool->clear(), "$what: a clear without a backup");
        $bringBack($backups[0]);

        // A backup that has missed a clear must not bring its generation back.
        if ($size > 2) {
            $fleet->pause($home, $backups[1]);
            same([], hitsOf($newPool(), $keys), "$what: only that backup is left");
            $fleet->resume($backups[1]);
            $bringBack($home);
        }

        same($keys, saveEach($newPool(), $keys, 'kept'));
        $others = $keysOff($home);
        output(connectedCommand('sync', implode(',', $fleet->names), '--protocol', $fleet->protocol, '--layout', 'rendezvous', '--prune'));
        $fleet->flush($home);
        same(array_fill_keys($others, 'kept'), hitsOf($newPool(), $keys), "$what: pruned, and restarted");

        if ($client !== 'memcached') {
            setFull($fleet, $home, true);
            same(true, $newPool()->clear(), "$what: a clear while it is full");
            same([[], []], [hitsOf($newPool(), $keys), $fleet->namesOn($home, 'generation@')]);
            $saved = saveEach($newPool(), $keys, 'kept');
            same(true, count($saved) > 10 && count($saved) < count($keys), "$what: saves while it is full");
            setFull($fleet, $home, false);
            same(array_fill_keys($saved, 'kept'), hitsOf($newPool(), $keys), "$what: with room again");
            same($keys, saveEach($newPool(), $keys, 'kept'));
            $others = $keysOff($home);
        }

        $fleet->kill($home);
        same(array_fill_keys($others, 'kept'), hitsOf($newPool(), $keys), "$what: dead");
        same($failover ? $keys : $others, saveEach($newPool(), $keys, 'new'), "$what: saves while it is dead");
    }
}, CLIENT_OF_EACH_PROTOCOL);
?>
--EXPECT--
memcached: done
phpredis: done
