<?php

/**
 * Moves a cache on real memcached servers from php-memcached's default placement on four of them to rendezvous on
 * five, and prints the hit rate with and without falling back to the old owner.
 */

declare(strict_types=1);

namespace CHash\Examples;

use CHash\Cache\ShardedCache;
use CHash\ConsistentHash;
use CHash\Layout;
use Memcached;

require __DIR__ . '/LocalServer.php';
require __DIR__ . '/autoload.php';

$keys = array_map(static fn (int $id): string => "user.$id.profile", range(1, 20_000));
$servers = array_map(static fn (): LocalServer => LocalServer::memcached(), range(1, 5));
$addresses = array_column($servers, 'address');

$plain = new Memcached();
foreach (array_slice($addresses, 0, 4) as $address) {
    $plain->addServer('127.0.0.1', (int) explode(':', $address)[1]);
}
$plain->setMulti(array_fill_keys($keys, true));

$old = new ConsistentHash(array_slice($addresses, 0, 4), Layout::memcachedModula());
$new = new ConsistentHash($addresses, Layout::rendezvous());
printf("diff() says that %.0F%% of the keys move\n\n", 100 * $old->diff($new, $keys)->moved);

$steps = [
    'the new ring alone' => ShardedCache::memcached($new),
    'falling back to the old' => ShardedCache::memcached($new, previous: $old),
    'then the new ring alone' => ShardedCache::memcached($new),
];
foreach ($steps as $title => $cache) {
    printf("%-24s %3.0F%% hits\n", $title, 100 * count(array_filter([...$cache->getMultiple($keys)])) / count($keys));
}

foreach ($servers as $server) {
    $server->stop(signal: 9);
}
