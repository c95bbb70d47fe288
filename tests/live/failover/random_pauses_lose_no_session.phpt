--TEST--
No session is lost to pauses of under a second, while sessions are read, or written under a quorum
--SKIPIF--
<?php require __DIR__ . '/../../support/needs_cache.inc'; ?>
--FILE--
<?php

use CHash\Session\Handler;

require __DIR__ . '/../../support/failover.inc';

forEachClient(function ($client) {
    mt_srand(crc32($client));
    $fleet = new LiveFleet($client, 3);
    $ids = logIn(new Handler($fleet->cache(copies: 2)), 120);
    $log = new Lines();
    $changesAt = array_fill_keys($fleet->names, 0);
    $isPaused = array_fill_keys($fleet->names, false);
    $pauses = 0;

    while ($pauses < 9) {
        $server = pick($fleet->names);
        if (microtime(true) > $changesAt[$server]) {
            $isPaused[$server] ? $fleet->resume($server) : $fleet->pause($server);
            $isPaused[$server] = !$isPaused[$server];
            $pauses += (int) $isPaused[$server];
            $changesAt[$server] = microtime(true) + mt_rand(200, 800) / 1000;
        }
        // Each request is a host that remembers nothing, so two may reach no witness in common. Writes then need a quorum.
        $isWrite = $client !== 'memcached';
        $cache = $fleet->cache(copies: 2, timeout: 0.05, logger: $log, quorum: $isWrite);
        $handler = new Handler($cache, lockSeconds: 1, waitSeconds: 0);
        $id = pick($ids);
        if (@$handler->read($id) !== false) {
            $isWrite ? @$handler->write($id, 'user') : @$handler->updateTimestamp($id, 'user');
        }
        $handler->close();
        usleep(5000);
    }
    $fleet->resume(...$fleet->names);
    $wereListed = array_filter($fleet->names, fn ($server) => $fleet->plain($server)->get('chash:outages'));
    same(true, count($wereListed) > 0, 'outages were opened');

    $later = $fleet->cache(copies: 2, logger: $log);
    array_map($fleet->expireHolds(...), $fleet->names);
    callUntil($later, fn () => !$fleet->out(), 'all back');
    same(120, countLoggedIn(new Handler($later), $ids), 'sessions');
});
?>
--EXPECT--
memcached: done
phpredis: done
predis: done
