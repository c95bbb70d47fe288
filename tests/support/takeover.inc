<?php

/** For tests of a takeover from Laravel's own stores and session drivers. */

require_once __DIR__ . '/cache.inc';
require_once __DIR__ . '/laravel.inc';

const STEPS = ['stock', 'prepare', 'overlap', 'finish', 'alone'];

/** @return array<array{string, array, array}> the old store's name, its settings, and the new store's entry */
function takeovers()
{
    $redis = array_keys(serversFor('phpredis', 4));
    $memcached = laravelRows(array_keys(serversFor('memcached', 3)));
    $ours = ['driver' => 'chash', 'copies' => 2, 'failover' => true, 'lock_prefix' => 'lock:', 'timeout' => 20];
    $onRedis = fn ($prefix) => ['protocol' => 'redis', 'servers' => laravelRows(array_slice($redis, 0, 3)), 'options' => ['prefix' => $prefix]] + $ours;
    $packed = ['prefix' => 'packed-', 'serializer' => Redis::SERIALIZER_IGBINARY, 'compression' => Redis::COMPRESSION_LZ4];
    $stockMemcached = ['cache.stores.memcached' => ['driver' => 'memcached', 'servers' => array_slice($memcached, 0, 2)]];
    return [
        'Redis' => ['redis', stockRedisAt($redis[3]), $onRedis('a:')],
        'Redis through Predis, on a server that stays' => ['redis', stockRedisAt($redis[0]) + ['database.redis.client' => 'predis'], $onRedis('b:')],
        'Redis with igbinary and lz4' => ['redis', stockRedisAt($redis[3]) + ['database.redis.options' => $packed], $onRedis('c:')],
        'memcached, on servers that stay' => ['memcached', $stockMemcached, ['servers' => $memcached, 'prefix' => 'sharded:'] + $ours],
        'the database' => ['database', stockDatabase(), $onRedis('d:')],
    ];
}

/** A host in each step, by its name. */
function hostsInEachStep($previous, array $settings, array $entry)
{
    $hosts = [];
    foreach (STEPS as $step) {
        $staged = CHash\Cache\Stage::tryFrom($step) ? ['previous' => $previous, 'stage' => $step] : [];
        $hosts[$step] = laravelHost($settings + [
            'cache.stores.sharded' => $staged + $entry,
            'cache.default' => $step === 'stock' ? $previous : 'sharded',
            'session.driver' => $step === 'stock' ? $previous : 'chash',
            'session.chash' => ['store' => 'sharded'] + $staged,
        ]);
    }
    return $hosts;
}

/** Each two steps that can run together, both ways round. */
function neighbours()
{
    $forwards = array_map(null, array_slice(STEPS, 0, -1), array_slice(STEPS, 1));
    return [...$forwards, ...array_map(array_reverse(...), $forwards)];
}
