--TEST--
A host that writes all the time goes on holding out a server that it cannot use
--SKIPIF--
<?php require __DIR__ . '/../../support/needs_cache.inc'; ?>
--FILE--
<?php

require __DIR__ . '/../../support/failover.inc';

forEachClient(function ($client) {
    $fleet = new LiveFleet($client, 3);
    [$marked, $witness] = $fleet->names;
    [$key] = $fleet->keysOn([$marked], 1);
    $cache = $fleet->cache($fleet->ring);
    $plain = $fleet->plain($witness);

    $fleet->ring->markDown($marked);
    same(true, $cache->set($key, 'new'));
    same([$marked], $fleet->out(), 'the outage');

    foreach ([1, 2, 3] as $renewal) {
        $fleet->expireHolds($marked);
        serveUntil(fn () => $cache->set($key, 'new'), fn () => $plain->get("chash:hold:$marked"), "renewal $renewal");
    }
}, CLIENT_OF_EACH_PROTOCOL);
?>
--EXPECT--
memcached: done
phpredis: done
