--TEST--
While both of their servers are out, a lock, a counter and a session fail, and are there afterwards
--SKIPIF--
<?php require __DIR__ . '/../../support/needs_cache.inc'; ?>
--FILE--
<?php

use CHash\Session\Handler;

require __DIR__ . '/../../support/failover.inc';

forEachClient(function ($client) {
    $fleet = new LiveFleet($client, 4);
    [$pair, $others] = array_chunk($fleet->names, 2);
    [$lockName, $counter, $added, $value] = $fleet->keysOn($pair, 4);
    // The session's lock is on the other servers, so that it is the session itself that cannot be reached.
    $lockOf = fn ($id) => $client === 'memcached' ? "lock.$id" : "{$id}_LOCK";
    $hasLockElsewhere = fn ($id) => !array_diff($fleet->ring->lookupList($lockOf($id), 2), $others);
    $id = current(array_filter($fleet->keysOn($pair, 200, 'session'), $hasLockElsewhere));
    $cache = $fleet->cache(copies: 2, timeout: SHORT_TIMEOUT);
    $handler = new Handler($cache);

    $lock = $fleet->cache(copies: 2)->lock($lockName, 300);
    same(1000, $cache->increment($counter, 1000));
    same(true, $cache->add($added, 'first'));
    visitSession($handler, $id, 'user');
    same('user', $handler->read($id));

    // A read meets the pause, since a paused server would carry out a write later.
    $fleet->pause(...$pair);
    eventually(fn () => $cache->get($value) === null && $fleet->out() === $pair, 'both out');
    same(false, (bool) $cache->lock($lockName, 300), 'a held lock');
    same(false, $cache->increment($counter), 'the counter');
    same(false, $cache->add($added, 'second'), 'add()');
    same(false, @$handler->write($id, 'changed'), "the session's write");
    $handler->close();
    same(false, visitSession($handler, $id), "the session's read");
    same(true, $cache->set($value, 'new'), 'a cached value still has a stand-in');
    same('new', $cache->get($value));

    $fleet->resume(...$pair);
    array_map($fleet->expireHolds(...), $pair);
    $later = $fleet->cache(copies: 2);
    callUntil($later, fn () => !$fleet->out(), 'both back');
    callUntil($later, fn () => !$fleet->namesWith(':chash:outage:'), 'repaired');
    same(false, (bool) $later->lock($lockName, 300), 'the lock afterwards');
    same(1001, $later->increment($counter), 'the counter afterwards');
    same('user', visitSession(new Handler($later), $id), 'the session afterwards');
    same('first', $later->get($added), 'the added key afterwards');
    same(true, $lock->release(), 'its holder releases the lock');
});
?>
--EXPECT--
memcached: done
phpredis: done
predis: done
