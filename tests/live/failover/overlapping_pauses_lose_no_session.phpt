--TEST--
Two servers whose journals are on a third are not cleared when that one pauses
--SKIPIF--
<?php require __DIR__ . '/../../support/needs_cache.inc'; ?>
--FILE--
<?php

use CHash\Session\Handler;

require __DIR__ . '/../../support/failover.inc';

forEachClient(function ($client) {
    $fleet = new LiveFleet($client, 3);
    [$first, $second, $third] = $fleet->names;
    $ids = logIn(new Handler($fleet->cache(copies: 2)), 120);
    $log = new Lines();
    $cache = $fleet->cache(copies: 2, timeout: SHORT_TIMEOUT, logger: $log);
    $readUntil = fn ($isSo, $what) => eventually(fn () => $cache->getMultiple(keys(30, 'k')) && $isSo(), $what);

    $fleet->pause($first, $second);
    $readUntil(fn () => $fleet->out() === [$first, $second], 'both out');

    $fleet->pause($third);
    $fleet->resume($first, $second);
    $hasList = fn ($server) => $fleet->plain($server)->get('chash:outages');
    $readUntil(fn () => $hasList($first) && $hasList($second), 'both reached again');
    // Upkeep gets some turns while the journals cannot be read.
    $end = microtime(true) + 1;
    $readUntil(fn () => microtime(true) > $end, 'a second later');
    same(true, $cache->stats()[$third]['failures'] > 0, 'the third pause was met');

    $fleet->resume($third);
    $later = $fleet->cache(copies: 2, logger: $log);
    array_map($fleet->expireHolds(...), $fleet->names);
    callUntil($later, fn () => !$fleet->out(), 'all back');
    same([], preg_grep('/cleared/', $log->lines));
    same(120, countLoggedIn(new Handler($later), $ids), 'sessions');
});
?>
--EXPECT--
memcached: done
phpredis: done
predis: done
