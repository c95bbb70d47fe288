<?php

/** Runs the PSR-16 conformance suite on ShardedCache. SERVERS has memcached addresses, and FORM says how to use them. */

require __DIR__ . '/../../examples/autoload.php';
require getenv('PSR16_SUITE') ?: 'Cache/IntegrationTests/SimpleCacheTest.php';

use CHash\Cache\ShardedCache;
use CHash\ConsistentHash;

class SimpleCacheConformance extends Cache\IntegrationTests\SimpleCacheTest
{
    public function createSimpleCache(): Psr\SimpleCache\CacheInterface
    {
        $servers = explode(',', getenv('SERVERS'));
        [$ring, $previous] = [new ConsistentHash($servers), new ConsistentHash(array_slice($servers, 1))];
        $backend = fn ($server) => ShardedCache::memcached(new ConsistentHash([$server]));
        return getenv('FORM') === 'memcached'
            ? ShardedCache::memcached($ring, 2, $previous)
            : new ShardedCache($ring, $backend, 2, $previous);
    }
}
