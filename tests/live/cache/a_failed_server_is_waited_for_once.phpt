--TEST--
A server that hangs, refuses or restarts gives misses and false, is waited for once, is logged, and comes back
--SKIPIF--
<?php require __DIR__ . '/../../support/needs_cache.inc'; ?>
--FILE--
<?php

require __DIR__ . '/../../support/cache.inc';

foreach (CLIENTS as $client) {
    $servers = serversFor($client, 3);
    [$ring, $log, $bad] = [ringOf($servers), new Lines(), current($servers)];
    $options = $client === 'memcached' ? [Memcached::OPT_REMOVE_FAILED_SERVERS => true, Memcached::OPT_SERVER_FAILURE_LIMIT => 1] : [];
    $cache = cacheOn($client, $ring, timeout: 0.4, logger: $log, options: $options, persistentId: 'kept');
    $values = array_fill_keys(keys(60, 'k'), 'x');
    [$own, $key] = [$ring->groupByServer(array_keys($values))[$bad->address], keysOn($ring, $bad->address, 1)[0]];
    $cache->setMultiple($values);

    $bad->hang();
    $hits = count(array_filter(array_map($cache->get(...), array_keys($values))));
    same([60 - count($own), false, false], [$hits, $cache->setMultiple($values), $cache->delete($key)], $client);
    same([false, false, false, null], [$cache->add($key, 1), $cache->increment($key), $cache->touch($key, 9), $cache->lock($key, 9)], $client);
    // Any further failures are brief probes, on a machine so slow that the first second has passed.
    $stats = $cache->stats()[$bad->address];
    same([true, true, $hits], [$stats['failures'] <= 3, $stats['skips'] >= count($own), total($cache, 'hits')], $client);
    same(false, cacheOn($client, $ring, timeout: 0.4)->clear(), "$client: clear");
    $bad->resume();
    eventually(fn () => $cache->set($key, 'again'), 'back');
    show($log->take());
    same(1, preg_match('/ is back after [1-9]\d*\.\d s \(cache: (memcached|redis), id kept\)$/', end($log->whole)), end($log->whole));

    // Connections that a restart has ended are made anew, and that is no failure.
    $cache->setMultiple($values);
    $bad->stop(signal: 9);
    $bad->start();
    usleep(1_100_000);
    same([1, true, true, []], [$cache->increment($key), $cache->setMultiple($values), $cache->set($key, 2), $log->take()], $client);

    $bad->stop(signal: 9);
    same([null, false, 1], [$cache->get($key), $cache->set($key, 1), count($log->take())], $client);
    $bad->start();
    eventually(fn () => $cache->set($key, 'again'), 'back');
}

$file = scratch() . '/log';
ini_set('error_log', $file);
CHash\Cache\ShardedCache::memcached(ringOf([CHash\Examples\LocalServer::freeAddress()]))->get('k');
echo preg_replace('/^.*?\] |127\S+ /', '', file_get_contents($file));
?>
--EXPECT--
["warning chash: server S is out: it did not answer in time","notice chash: server S is back"]
["warning chash: server S is out: it did not answer in time","notice chash: server S is back"]
["warning chash: server S is out: it did not answer in time","notice chash: server S is back"]
chash: server is out: it cannot be connected to, or closes the connection (cache: memcached)
