--TEST--
With throw, an operation that cannot give a true answer throws, and every true answer stays as it is
--SKIPIF--
<?php require __DIR__ . '/../../support/needs_cache.inc'; ?>
--FILE--
<?php

use CHash\Cache\ShardedCache;
use CHash\Cache\UnavailableException;
use CHash\Session\Handler;

require __DIR__ . '/../../support/failover.inc';

/** Each call's result, or "!" if it throws. */
function answers(ShardedCache $cache, $key)
{
    $calls = [
        fn () => $cache->get($key), fn () => $cache->has($key), fn () => count($cache->getMultiple([$key, 'k'])), fn () => $cache->touch($key, 60),
        fn () => $cache->add($key, 1), fn () => $cache->add($key, 1), fn () => $cache->increment($key), fn () => $cache->set($key, 1),
        fn () => (bool) $cache->lock($key, 60), fn () => $cache->delete($key), fn () => $cache->lock($key, 60)->release(),
    ];
    return implode(' ', array_map(function ($call) {
        try {
            return json_encode($call());
        } catch (UnavailableException) {
            return '!';
        }
    }, $calls));
}

$results = [];
foreach (CLIENTS as $client) {
    $servers = serversFor($client, 3);
    [$names, $ring] = [array_keys($servers), ringOf($servers)];
    $make = fn (...$arguments) => cacheOn($client, $ring, ...$arguments, throw: true);
    $key = current(array_filter(keys(500, 'k'), fn ($key) => $ring->lookupList($key, 2) === [$names[0], $names[1]]));
    $lines = ['well' => answers($make(), $key)];
    $make()->set('list', [1]);
    same(false, $make()->increment('list'), 'what is not a number');
    if ($client === 'memcached') {
        same(false, $make()->set($key, random_bytes(2 << 20)), 'what is too large');
    } else {
        connectToRedis($names[0])->config('SET', 'maxmemory', '1');
        same('null false 2 false ! ! ! ! ! true !', answers($make(), $key), 'full');
        connectToRedis($names[0])->config('SET', 'maxmemory', '0');
    }

    $lock = $make()->lock(keysOn($ring, $names[0], 1, 'lock')[0], 60);
    $servers[$names[0]]->stop(signal: 9);
    $lines['dead'] = answers($make(), $key);
    $lines['one of two copies'] = answers($make(copies: 2), $key);
    $lines['failover'] = answers($make(copies: 2, failover: true), $key);
    if ($client === 'predis') {
        array_map(refusal(...), [fn () => $make()->get($key), $lock->release(...), fn () => $lock->refresh(5), $make()->clear(...)]);
        same(false, visitSession(new Handler($make()), keysOn($ring, $names[0], 1, 'id')[0]), "a session fails in PHP's way");
    }
    $servers[$names[1]]->stop(signal: 9);
    $lines['both copies'] = answers($make(copies: 2, failover: true), $key);
    $lines['no quorum'] = answers($make(copies: 2, failover: true, quorum: true), $key);
    $results[] = $lines;
}
same([$lines, $lines, $lines], $results);
foreach ($lines as $what => $line) {
    echo "$what: $line\n";
}
?>
--EXPECTF--
CHash\Cache\UnavailableException: chash: the cache is unavailable: server 127.0.0.1:%d is out: it cannot be connected to (%s) (cache: redis)
CHash\Cache\UnavailableException: chash: the cache is unavailable: server 127.0.0.1:%d is out%s
CHash\Cache\UnavailableException: chash: the cache is unavailable: server 127.0.0.1:%d is out%s
CHash\Cache\UnavailableException: chash: the cache is unavailable: server 127.0.0.1:%d is out%s
well: null false 2 false true false 2 true false true true
dead: ! ! ! ! ! ! ! ! ! ! !
one of two copies: null false 2 ! ! ! ! ! ! ! !
failover: null false 2 false true false 2 true false true true
both copies: null false 2 false ! ! ! true ! true !
no quorum: ! ! ! ! ! ! ! ! ! ! !
