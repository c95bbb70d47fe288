--TEST--
What was written during an outage has two copies again after the return
--SKIPIF--
<?php require __DIR__ . '/../../support/needs_cache.inc'; ?>
--FILE--
<?php

use CHash\Session\Handler;

require __DIR__ . '/../../support/failover.inc';

forEachClient(function ($client) {
    $fleet = new LiveFleet($client, 3);
    [$returning, $dying] = $fleet->names;
    $keys = $fleet->keysOn([$returning, $dying], 30);
    $cache = $fleet->cache($fleet->ring, copies: 2);
    $handler = new Handler($cache);
    $ids = $fleet->keysOn([$returning, $dying], 30, 'session');
    array_map(fn ($id) => visitSession($handler, $id, 'guest'), $ids);
    $cache->setMultiple(array_fill_keys($keys, 'old'));

    $fleet->ring->markDown($returning);
    same(true, $cache->setMultiple(array_fill_keys($keys, 'new'), 5000));
    array_map(fn ($id) => visitSession($handler, $id, 'user'), $ids);
    same([$returning], $fleet->out(), 'the outage');
    same(['old' => 30], $fleet->tallyOn($returning, $keys), 'the server missed the writes');

    // None of the keys is read, since a read would repair it too.
    $fleet->ring->markUp($returning);
    callUntil($cache, $fleet->isAtRest(...), 'at rest');
    same(['new' => 30], $fleet->tallyOn($returning, $keys), 'the second copies');
    near(5000, lifetimeOn($client, $returning, $keys[0]), 200, 'the lifetime of a second copy');

    $fleet->kill($dying);
    same(['new' => 30], tally($cache, $keys), 'values');
    same(30, countLoggedIn($handler, $ids), 'sessions');
});
?>
--EXPECT--
memcached: done
phpredis: done
predis: done
