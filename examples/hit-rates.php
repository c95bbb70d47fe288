<?php

/**
 * Shards a cache over real memcached servers on loopback, kills one, adds another, and compares the
 * measured hit rate with what diff() predicted, and with what modulo gets.
 */

declare(strict_types=1);

namespace CHash\Examples;

use CHash\Cache\ShardedCache;
use CHash\ConsistentHash;
use CHash\Hasher;
use CHash\Layout;

require __DIR__ . '/LocalServer.php';
require __DIR__ . '/autoload.php';

$keys = array_map(static fn (int $id): string => "user.$id.profile", range(1, 50_000));

/**
 * @param callable(ConsistentHash, string): mixed $takeOut
 * @return list<array{float, float}> the predicted and the measured hit rate, after each of the two events
 */
$play = static function (Layout $layout, callable $takeOut, bool $exact) use ($keys): array {
    $servers = array_map(static fn (): LocalServer => LocalServer::memcached(), range(1, 6));
    $filled = new ConsistentHash(array_column(array_slice($servers, 0, 5), 'address'), $layout);
    ShardedCache::memcached($filled)->setMultiple(array_fill_keys($keys, true));

    $rates = static function (ConsistentHash $ring) use ($filled, $keys, $exact): array {
        $hits = count(array_filter([...ShardedCache::memcached($ring)->getMultiple($keys)]));
        return [1 - $filled->diff($ring, $exact ? null : $keys)->moved, $hits / count($keys)];
    };

    $ring = clone $filled;
    $servers[1]->stop(signal: 9);
    $takeOut($ring, $servers[1]->address);
    $afterLoss = $rates($ring);
    $afterGrowth = $rates($ring->addServer($servers[5]->address));

    foreach ($servers as $server) {
        $server->stop(signal: 9);
    }
    return [$afterLoss, $afterGrowth];
};

$ring = $play(Layout::standard(), static fn (ConsistentHash $ring, string $dead) => $ring->markDown($dead), true);
$remove = static fn (ConsistentHash $ring, string $dead) => $ring->removeServer($dead);
$modulo = $play(Layout::modulo(Hasher::crc32()), $remove, false);

echo "Hit rate on 50,000 keys that were stored on five servers\n\n";
printf("%-22s %10s %10s %10s\n", '', 'predicted', 'measured', 'modulo');
foreach (['one is killed', 'then one is added'] as $event => $title) {
    [$predicted, $measured] = $ring[$event];
    printf("%-22s %9.1F%% %9.1F%% %9.1F%%\n", $title, 100 * $predicted, 100 * $measured, 100 * $modulo[$event][1]);
}
