<?php

/** Runs the PSR-16 conformance suite on ShardedCache. SERVERS has addresses, and FORM says how to use them. */

require __DIR__ . '/conformance_cache.inc';
require getenv('PSR16_SUITE') ?: 'Cache/IntegrationTests/SimpleCacheTest.php';

class SimpleCacheConformance extends Cache\IntegrationTests\SimpleCacheTest
{
    public function createSimpleCache(): Psr\SimpleCache\CacheInterface
    {
        return conformanceCache();
    }
}
