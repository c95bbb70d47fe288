<?php

/** Runs the PSR-6 conformance suite on the adapter for Symfony. */

require __DIR__ . '/conformance_cache.inc';
require 'Cache/IntegrationTests/CachePoolTest.php';

class CachePoolConformance extends Cache\IntegrationTests\CachePoolTest
{
    public function createCachePool(): Psr\Cache\CacheItemPoolInterface
    {
        return new CHash\Adapter\Symfony\ShardedAdapter(conformanceCache(), 'pool');
    }
}
