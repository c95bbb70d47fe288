--TEST--
A write that goes with the release is made again if a copy misses it, but never over a later request's
--SKIPIF--
<?php require __DIR__ . '/../../support/needs_cache.inc'; ?>
--FILE--
<?php

use CHash\Session\Handler;

require __DIR__ . '/../../support/failover.inc';

forEachClient(function ($client) {
    $fleet = new LiveFleet($client, 3, hasNetwork: true);
    $handler = fn (...$arguments) => new Handler($fleet->cache(...$arguments + ['copies' => 2, 'timeout' => SHORT_TIMEOUT]), waitSeconds: 100);
    $lockOf = fn ($id) => $client === 'memcached' ? "lock.$id" : "{$id}_LOCK";
    $name = fn ($id) => ($client === 'memcached' ? 'memc.sess.key.' : 'PHPREDIS_SESSION:') . $id;
    $ids = array_filter($fleet->keysOn(array_slice($fleet->names, 0, 2), 60), fn ($id) => !in_array($fleet->names[2], $fleet->ring->lookupList($lockOf($id), 2)));
    $open = function () use (&$ids, $handler, $fleet) {
        visitSession($handler(), $id = array_pop($ids), 'old');
        same('old', ($first = $handler())->read($id));
        return [$first, $id, ...$fleet->ring->lookupList($id, 2)];
    };
    $copies = fn ($id) => array_map(fn ($server) => $fleet->plain($server)->get($name($id)), $fleet->ring->lookupList($id, 2));

    [$first, $id, , $second] = $open();
    $client === 'memcached' ? $fleet->plain($second)->delete($name($lockOf($id))) : $fleet->plain($second)->del($name($lockOf($id)));
    same([true, true, ['new', 'new']], [$first->write($id, 'new'), $first->close(), $copies($id)], 'an evicted lock');

    [$first, $id, , $second] = $open();
    $client === 'memcached' ? $fleet->plain($second)->delete($name($id)) : $fleet->plain($second)->del($name($id));
    same([true, true, ['old', 'old']], [$first->updateTimestamp($id, 'old'), $first->close(), $copies($id)], 'an evicted copy');

    [$first, $id] = $open();
    same([true, 'new'], [$first->write($id, 'new'), visitSession($handler(), $id, 'later')]);
    same([false, true, ['later', 'later']], [@$first->write($id, 'again'), $first->close(), $copies($id)], 'a second write');

    // The second copy's request is held back, and another request has its turn while the first waits for that.
    foreach (['later', 'old'] as $later) {
        eventually(fn () => $fleet->cache()->get('any') ?? $fleet->isAtRest(), 'at rest');
        [, $id, $home, $second] = $open();
        $results = inParallel(2, function ($index) use ($handler, $fleet, $id, $home, $second, $name, $later) {
            if ($index === 0) {
                ($first = $handler(timeout: 2))->read($id);
                $fleet->network->holdNext($second, '/\bnew\r/');
                return [$first->write($id, 'new'), $first->close()];
            }
            $ring = (clone $fleet->ring)->markDown($second);
            eventually(fn () => $fleet->plain($home)->get($name($id)) === 'new', 'written');
            return visitSession(new Handler($fleet->cache($ring, copies: 2)), $id, $later);
        });
        same([[true, true], 'new'], $results, $later);
        same($later, $fleet->plain($home)->get($name($id)), "after $later");
    }

    eventually(fn () => $fleet->cache()->get('any') ?? $fleet->isAtRest(), 'at rest');
    [$first, $id, $home] = $open();
    $fleet->pause($home);
    same([true, true, 'new'], [$first->write($id, 'new'), $first->close(), visitSession($handler(), $id)], 'a hung server');
}, ['memcached', 'predis']);
?>
--EXPECT--
memcached: done
predis: done
