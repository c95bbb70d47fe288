<?php

declare(strict_types=1);

namespace CHash\Bench\Applications\Plain;

use CHash\Cache\ShardedCache;
use CHash\ConsistentHash;
use CHash\Layout;

/** Makes the sharded cache of a page with no framework. */
final class CacheFactory
{
    /** @param array{protocol: string, servers: list<string>, arguments: array<string, mixed>} $settings */
    public static function make(array $settings): ShardedCache
    {
        $ring = new ConsistentHash($settings['servers'], Layout::rendezvous());
        return $settings['protocol'] === 'redis'
            ? ShardedCache::redis($ring, ...$settings['arguments'])
            : ShardedCache::memcached($ring, ...$settings['arguments']);
    }
}
