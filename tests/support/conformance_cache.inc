<?php

require getenv('CHASH_VENDORS') . '/frameworks/vendor/autoload.php';
require __DIR__ . '/../../examples/autoload.php';

use CHash\Cache\ShardedCache;
use CHash\ConsistentHash;

function conformanceCache()
{
    $servers = explode(',', getenv('SERVERS'));
    [$ring, $previous] = [new ConsistentHash($servers), new ConsistentHash(array_slice($servers, 1))];
    return match (getenv('FORM')) {
        'memcached' => ShardedCache::memcached($ring, 2, $previous, timeout: 20),
        'backends' => new ShardedCache($ring, fn ($server) => ShardedCache::memcached(new ConsistentHash([$server]), timeout: 20), 2, $previous),
        default => ShardedCache::redis($ring, 2, $previous, ['client' => getenv('FORM')], timeout: 20, failover: true),
    };
}
