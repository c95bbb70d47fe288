<?php

/**
 * Moves a cache on real memcached servers from php-memcached's default placement on four of them to rendezvous on
 * five, and prints the hit rate with and without falling back to the old owner.
 */

declare(strict_types=1);

namespace CHash\Examples;

use CHash\ConsistentHash;
use CHash\Layout;

require __DIR__ . '/LocalServer.php';
require __DIR__ . '/MemcachedConnection.php';
require __DIR__ . '/MovingCache.php';

$keys = array_map(static fn (int $id): string => "user:$id:profile", range(1, 5000));
$old = new ConsistentHash(['cache-1', 'cache-2', 'cache-3', 'cache-4'], Layout::memcachedModula());
$new = new ConsistentHash([...$old->getServers(), 'cache-5'], Layout::rendezvous());
printf("diff() says that %.1F%% of the keys move\n\n", 100 * $old->diff($new, $keys)->moved);

$servers = array_map(static fn (): LocalServer => LocalServer::memcached(), array_flip($new->getServers()));
$connections = array_map(static fn (LocalServer $server) => new MemcachedConnection($server->address), $servers);
foreach ($old->groupByServer($keys) as $name => $own) {
    $connections[(string) $name]->store($own);
}

$steps = [
    'the new ring alone' => new MovingCache($connections, $new),
    'falling back to the old' => new MovingCache($connections, $new, $old),
    'then the new ring alone' => new MovingCache($connections, $new),
];
foreach ($steps as $title => $cache) {
    $hits = array_filter($keys, static fn (string $key): bool => $cache->get($key) !== null);
    printf("%-24s %5.1F%% hits\n", $title, 100 * count($hits) / count($keys));
}

foreach ($servers as $server) {
    $server->stop(signal: 9);
}
