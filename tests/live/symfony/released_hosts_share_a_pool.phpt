--TEST--
Hosts on the released package and on this one see each other's saves, deletes and clears, in an outage too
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
    foreach ([false, true] as $failover) {
        $fleet = new LiveFleet($client, 3, hasNetwork: true);
        $program = [...php(['extension' => [...MEMCACHED, 'redis']]), ROOT . '/tests/support/symfony_released.inc'];
        $settings = [vendorAutoloader(getenv('CHASH_VENDOR') ?: 'frameworks'), $client, $fleet->names, $failover];
        $released = fn (...$call) => json_decode(output([...$program, json_encode([...$settings, ...$call])]));
        $present = fn () => new ShardedAdapter($fleet->cache(failover: $failover), 'app');
        $share = function ($what) use ($released, $present) {
            same([true, ['a' => [1]]], [$released('save', 'a', [1]), hitsOf($present(), ['a'])], $what);
            same([['b'], [2]], [saveEach($present(), ['b'], [2]), $released('get', 'b')], $what);
            same([true, []], [$released('delete', 'b'), hitsOf($present(), ['b'])], $what);
            same([true, null], [$present()->deleteItem('a'), $released('get', 'a')], $what);
            same([true, true, null], [$released('save', 'a', 1), $present()->clear(), $released('get', 'a')], $what);
        };
        $share('all up');

        $keys = keys(40, 'k');
        $home = $fleet->ring->lookup('generation@app');
        same($keys, saveEach($present(), $keys, 'old'));
        same([true, []], [$released('clear'), hitsOf($present(), $keys)], 'a released clear');
        $fleet->network->cutOnly($home);
        same([], hitsOf($present(), $keys), 'the backups have learnt of that clear');
        if ($failover) {
            same([$home], $fleet->out());
            $share('in an outage');
            same($keys, saveEach($present(), $keys, 'old'));
            same(true, $released('delete', 'k1'));
            $fleet->network->mend();
            $fleet->expireHolds($home);
            callUntil($fleet->cache(), fn () => !$fleet->out(), 'back');
            $hits = hitsOf($present(), $keys);
            same([true, false], [count($hits) > 10, isset($hits['k1'])], 'after the return');
            $share('after the return');

            foreach (['released', 'present'] as $visitor) {
                callUntil($fleet->cache(), $fleet->isAtRest(...), 'at rest');
                same($keys, saveEach($present(), $keys, 'old'));
                $fleet->network->cutOnly($home);
                $visitor === 'present' && same(true, (bool) hitsOf($present(), $keys));
                $deleted = array_filter(array_slice($keys, 0, 6), fn ($key) => $released('delete', $key));
                same([$home], $fleet->out());
                $fleet->network->mend();
                $fleet->expireHolds($home);
                callUntil($fleet->cache(), fn () => !$fleet->out(), 'back');
                $hits = array_keys(hitsOf($present(), $keys));
                same([6, []], [count($deleted), array_intersect($hits, $deleted)], "an outage that $visitor saw first");
                same($visitor === 'present', (bool) $hits, 'the pool stays warm only if this package took part');
            }
        }
    }
}, CLIENT_OF_EACH_PROTOCOL);
?>
--EXPECT--
memcached: done
phpredis: done
