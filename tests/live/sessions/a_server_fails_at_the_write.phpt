--TEST--
With two copies and failover, a write counts and lasts if one server fails at it, whatever a waiting request does next
--SKIPIF--
<?php require __DIR__ . '/../../support/needs_cache.inc'; ?>
--FILE--
<?php

use CHash\Session\Handler;

require __DIR__ . '/../../support/failover.inc';

forEachClient(function ($client) {
    $fleet = new LiveFleet($client, 2, hasNetwork: true);
    $newHandler = fn ($ring = null) => new Handler($fleet->cache($ring, copies: 2, timeout: 100), lockSeconds: 1000, waitSeconds: 1000);
    $name = fn ($id) => ($client === 'memcached' ? 'memc.sess.key.' : 'PHPREDIS_SESSION:') . $id;

    foreach (['reader' => 'new', 'writer' => 'later'] as $id => $last) {
        visitSession($newHandler(), $id, 'old');
        // phpredis asks in turn, so only a failure of the server that it asks last leaves time for another request.
        [$working, $failing] = $fleet->ring->lookupList($client === 'memcached' ? "lock.$id" : "{$id}_LOCK", 2);
        $folder = scratch();
        $writer = function () use ($newHandler, $fleet, $id, $failing, $folder) {
            $handler = $newHandler();
            $handler->isClosedAfterWrite = true;
            $handler->read($id);
            $fleet->network->holdNext($failing, '/\bnew\r/');
            $results = [$handler->write($id, 'new'), $handler->close()];
            touch("$folder/written");
            return $results;
        };
        // It keeps the lock until the first has its answer.
        $waiter = function () use ($newHandler, $fleet, $id, $working, $failing, $folder, $name, $last) {
            eventually(fn () => $fleet->plain($working)->get($name($id)) === 'new', 'written');
            $handler = $newHandler((clone $fleet->ring)->markDown($failing));
            $data = $handler->read($id);
            $isWritten = $last === 'new' || $handler->write($id, $last);
            eventually(fn () => $fleet->network->isHolding(), 'held back');
            $fleet->network->cutOnly($failing);
            $fleet->network->dropHeld();
            eventually(fn () => file_exists("$folder/written"), "the first request's answer");
            return [$data, $isWritten, $handler->close()];
        };
        same([[true, true], ['new', true, true]], inParallel(2, fn ($index) => [$writer, $waiter][$index]()), $id);
        $fleet->network->mend();
        same('old', $fleet->plain($failing)->get($name($id)), 'the copy that has missed it');

        $fleet->expireHolds($failing);
        callUntil($fleet->cache(copies: 2), $fleet->isAtRest(...), 'back');
        same([$last, $last], array_map(fn ($server) => $fleet->plain($server)->get($name($id)), $fleet->names), "$id: after the return");
    }
});
?>
--EXPECT--
memcached: done
phpredis: done
predis: done
