--TEST--
A lock whose server is dead, hung or full throws and never looks held, and a second copy keeps it
--SKIPIF--
<?php require __DIR__ . '/../../support/needs_cache.inc'; ?>
--ENV--
; Symfony keeps cycles in static properties.
ASAN_OPTIONS=verify_asan_link_order=0:detect_leaks=0
--FILE--
<?php

use CHash\Adapter\Symfony\ShardedLockStore;
use Symfony\Component\Lock\LockFactory;

require __DIR__ . '/../../support/symfony.inc';

forEachClient(function ($client) {
    $fleet = new LiveFleet($client, 3);
    $server = $fleet->names[0];
    $names = str_replace('lock@', '', $fleet->keysOn([$server], 6, 'lock@'));
    $newLock = function ($name, ...$settings) use ($fleet) {
        $cache = $fleet->cache(...$settings + ['failover' => false, 'timeout' => SHORT_TIMEOUT]);
        return (new LockFactory(new ShardedLockStore($cache)))->createLock($name, autoRelease: false);
    };
    $inDoubt = ['LockAcquiringException', 'LockAcquiringException', 'LockAcquiringException', 'LockStorageException', 'LockReleasingException'];
    $tryAll = fn ($held, $free) => array_map(resultOf(...), [
        $free->acquire(...), fn () => $free->acquire(true), $held->refresh(...), $held->isAcquired(...), $held->release(...),
    ]);

    if ($client !== 'memcached') {
        $held = $newLock($names[0]);
        same(true, $held->acquire());
        setFull($fleet, $server, true);
        same('LockAcquiringException', resultOf($newLock($names[1])->acquire(...)), 'full');
        same([false, true], [$newLock($names[0])->acquire(), $held->isAcquired()], 'full, and held');
        same(true, in_array(resultOf($held->refresh(...)), [null, 'LockAcquiringException'], true), 'its refresh is no conflict');
        $copied = $newLock($names[1], copies: 2);
        same([true, false], [$copied->acquire(), $newLock($names[1], copies: 2)->acquire()], 'full, with a second copy');
        same([null, false], [$held->release(), $held->isAcquired()]);
        setFull($fleet, $server, false);
    }

    $held = $newLock($names[2]);
    $copied = $newLock($names[3], copies: 2, failover: true);
    $rival = $newLock($names[3], copies: 2, failover: true);
    same([true, true], [$held->acquire(), $copied->acquire()]);
    $fleet->pause($server);
    same($inDoubt, $tryAll($held, $newLock($names[4])), 'hung');
    same([false, true, null], [$rival->acquire(), $copied->isAcquired(), $copied->refresh()], 'hung, with a second copy');
    same([null, true, [$server]], [$copied->release(), $rival->acquire(), $fleet->out()]);
    $fleet->resume($server);
    callUntil($fleet->cache(copies: 2), $fleet->isAtRest(...), 'back');
    same([false, true], [$copied->acquire(), $rival->isAcquired()], 'after the return');

    $held = $newLock($names[5]);
    same(true, $held->acquire());
    $fleet->kill($server);
    same($inDoubt, $tryAll($held, $newLock($names[4])), 'dead');
    $fleet->kill($fleet->ring->lookupList("lock@$names[3]", 2)[1]);
    same($inDoubt, $tryAll($rival, $copied), 'both copies dead');
});
?>
--EXPECT--
memcached: done
phpredis: done
predis: done
