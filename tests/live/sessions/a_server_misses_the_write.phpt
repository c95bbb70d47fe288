--TEST--
A write that goes with the release is made again if a copy misses it, but never over a later request's
--SKIPIF--
<?php require __DIR__ . '/../../support/needs_cache.inc'; ?>
--FILE--
<?php

use CHash\Session\Handler;

require __DIR__ . '/../../support/failover.inc';
require __DIR__ . '/../../support/sessions.inc';

function usedAsPhpDoes($cache)
{
    $handler = new Handler($cache, lockSeconds: 1000, waitSeconds: 1000);
    $handler->isClosedAfterWrite = true;
    return $handler;
}

forEachClient(function ($client) {
    $fleet = new LiveFleet($client, 3, hasNetwork: true);
    $handler = fn (...$arguments) => usedAsPhpDoes($fleet->cache(...$arguments + ['copies' => 2, 'timeout' => SHORT_TIMEOUT]));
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

    // The second copy's request is held back, and another request has its turn while the first waits for that.
    foreach (['later', 'old'] as $later) {
        eventually(fn () => $fleet->cache()->get('any') ?? $fleet->isAtRest(), 'at rest');
        [$first, $id, $home, $second] = $open();
        $first->close();
        $results = inParallel(2, function ($index) use ($handler, $fleet, $id, $home, $second, $name, $later) {
            if ($index === 0) {
                ($first = $handler(timeout: 2))->read($id);
                $fleet->network->holdNext($second, '/\bnew\r/');
                return [@$first->write($id, 'new'), $first->close()];
            }
            $ring = (clone $fleet->ring)->markDown($second);
            eventually(fn () => $fleet->plain($home)->get($name($id)) === 'new', 'written');
            return visitSession(new Handler($fleet->cache($ring, copies: 2)), $id, $later);
        });
        // The second copy's server is out by then, so the first copy is enough.
        same([[true, true], 'new'], $results, $later);
        same($later, $fleet->plain($home)->get($name($id)), "after $later");
    }

    eventually(fn () => $fleet->cache()->get('any') ?? $fleet->isAtRest(), 'at rest');
    [$first, $id, $home] = $open();
    $fleet->pause($home);
    same([true, true, 'new'], [$first->write($id, 'new'), $first->close(), visitSession($handler(), $id)], 'a hung server');
}, ['memcached', 'predis']);

// A connection ends while others wait. The copy that has missed the write must keep them out.
$fleet = new LiveFleet('phpredis', 2);
$handler = fn () => usedAsPhpDoes($fleet->cache(copies: 2, failover: false, timeout: 100));
$isCrossed = fn ($id) => $fleet->ring->lookup($id) !== $fleet->ring->lookup("{$id}_LOCK");
foreach (array_slice(array_filter(keys(200, 'id'), $isCrossed), 0, 20) as $id) {
    visitSession($handler(), $id, 'old');
    ($first = $handler())->read($id);
    $fleet->plain($fleet->ring->lookup($id))->rawCommand('CLIENT', 'KILL', 'TYPE', 'normal');
    $seen = inParallel(4, fn () => visitSession($handler(), $id), meanwhile: fn () => same([true, true], [$first->write($id, 'new'), $first->close()]));
    same(['new', 'new', 'new', 'new'], $seen, 'what the waiters read');
}

// One server has lost the holder's lock, and the next request's lock reaches the other only after the holder's write.
$fleet = new LiveFleet('memcached', 2, hasNetwork: true);
$handler = fn () => usedAsPhpDoes($fleet->cache(copies: 2, failover: false, timeout: 100));
visitSession($handler(), 'id', 'old');
[$home, $second] = $fleet->ring->lookupList('id', 2);
($first = $handler())->read('id');
$fleet->plain($home)->delete('memc.sess.key.lock.id');
$fleet->network->holdNext($second, '/add /');
same(['new'], inParallel(1, fn () => visitSession($handler(), 'id'), meanwhile: function () use ($fleet, $first, $home) {
    eventually(fn () => $fleet->network->isHolding() && $fleet->plain($home)->get('memc.sess.key.lock.id'), 'half taken');
    same([true, true], [$first->write('id', 'new'), $first->close()]);
    $fleet->network->release();
}));

// The session expires during a request that only reads it.
$fleet->plain($home)->touch('memc.sess.key.id', 100);
$fleet->plain($second)->touch('memc.sess.key.id', 100);
($first = $handler())->read('id');
array_map(fn ($server) => $fleet->plain($server)->delete('memc.sess.key.id'), $fleet->names);
same([true, true, 'new'], [$first->updateTimestamp('id', 'new'), $first->close(), visitSession($handler(), 'id')]);

// The reply to a login is lost, and the next request logs out.
$fleet = new LiveFleet('phpredis', 1, hasNetwork: true);
[$server] = $fleet->names;
$handler = fn () => usedAsPhpDoes($fleet->cache(failover: false, timeout: 100));
visitSession($handler(), 'id', 'guest');
($first = $handler())->read('id');
$fleet->network->delay([$server => 100]);
inParallel(1, function () use ($fleet, $server, $handler) {
    eventually(fn () => $fleet->plain($server)->get('PHPREDIS_SESSION:id') === 'user', 'written');
    usleep(100_000);
    $fleet->network->delay([]);
    visitSession($handler(), 'id', 'guest');
    $fleet->plain($server)->rawCommand('CLIENT', 'KILL', 'TYPE', 'normal');
}, meanwhile: fn () => same([false, true], [@$first->write('id', 'user'), $first->close()]));
same(['guest', ["chash: the session's server has not confirmed the write"]], [visitSession($handler(), 'id'), takeWarnings()]);

// The same, as a login moves its session to a new id. The old one's fate must not stop that.
$log = new Lines();
$login = function () use ($fleet, $server) {
    $_SESSION['user'] = 'ann';
    $fleet->network->delay([$server => 100]);
    inParallel(1, function () use ($fleet, $server) {
        eventually(fn () => str_contains($fleet->plain($server)->get('PHPREDIS_SESSION:guest'), 'ann'), 'written');
        usleep(100_000);
        $fleet->network->delay([]);
        $fleet->plain($server)->set('PHPREDIS_SESSION:guest', 'later|i:1;');
        $fleet->plain($server)->rawCommand('CLIENT', 'KILL', 'TYPE', 'normal');
    }, meanwhile: fn () => same(true, session_regenerate_id()));
};
visitSession($handler(), 'guest', 'n|i:1;');
$newId = visit(new Handler($fleet->cache(failover: false, timeout: 100, logger: $log)), 'guest', $login);
same([['n' => 1, 'user' => 'ann'], ['later' => 1], []], [sessionData($handler(), $newId), sessionData($handler(), 'guest'), takeWarnings()]);
contains("a session has got a new id, and the old one's last write is not confirmed", implode($log->take()));

// A logout must not pass for done while the old id is still logged in.
$cutOff = new LiveFleet('phpredis', 3, hasNetwork: true);
[$id] = logIn(new Handler($cutOff->cache()), 1);
visitSession(new Handler($cutOff->cache()), $id, 'user|i:1;');
visit(new Handler($cutOff->cache(timeout: SHORT_TIMEOUT)), $id, function () use ($cutOff, $id) {
    $cutOff->network->cutOnly($cutOff->ring->lookup($id));
    $_SESSION = [];
    same(false, @session_regenerate_id());
});
same(["chash: the session's server has not confirmed the write"], takeWarnings());

// A server that takes no write does not make the request wait for its own lock.
($first = $handler())->read('id');
$fleet->plain($server)->config('SET', 'min-replicas-to-write', '1');
same([false, true], [$first->write('id', 'user'), $first->close()]);
$fleet->plain($server)->config('SET', 'min-replicas-to-write', '0');

// Another caller than PHP keeps the lock until it closes the session.
$byHand = new Handler($fleet->cache(failover: false));
visitSession($byHand, 'kept', 'old');
$byHand->read('kept');
same([true, true, false], [$byHand->updateTimestamp('kept', 'old'), $byHand->write('kept', 'new'), visitSession(new Handler($fleet->cache(), waitSeconds: 0), 'kept')]);
$byHand->close();
?>
--EXPECT--
memcached: done
predis: done
