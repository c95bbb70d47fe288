<?php

/** Static analysers must accept this, which they can only if they know the API's array shapes. */

declare(strict_types=1);

use CHash\Cache\ShardedCache;
use CHash\ConsistentHash;
use CHash\Hasher;
use CHash\Layout;
use CHash\Search;

/** @return array{list<string>, array<int|string, list<string>>, array<int|string, float>, list<float>, int, bool} */
function useEverything(string $key): array
{
    $ring = new ConsistentHash(['a' => 2, ['10.0.0.1', 11211]], Layout::ring(Hasher::crc32(), search: Search::After));
    $shares = [];
    foreach ($ring->diff(ConsistentHash::fromString('a, b')->addServer('c'))->flows as $flow) {
        $shares[] = $flow['share'] + (float) strlen($flow['from']);
    }
    return [
        $ring->lookupList($key, 2),
        $ring->groupBounded([$key]) + $ring->groupByServer([$key]),
        $ring->distribution(),
        $shares,
        Hasher::md5()->bits(0, 8)->hash($key),
        ShardedCache::memcached($ring, copies: 2)->has($key),
    ];
}
