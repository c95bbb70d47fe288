<?php

/**
 * Shards a cache over real memcached servers on loopback, kills one, adds another, and compares the
 * measured hit rate with what diff() predicted, and with what modulo gets.
 */

declare(strict_types=1);

namespace CHash\Examples;

use CHash\ConsistentHash;
use CHash\Hasher;
use CHash\Layout;

require __DIR__ . '/LocalServer.php';
require __DIR__ . '/MemcachedConnection.php';

$keys = array_map(static fn (int $id): string => "user:$id:profile", range(1, 50_000));

/**
 * The rings hash fixed names, so that the placement does not depend on which ports were free.
 *
 * @param callable(ConsistentHash, string): mixed $takeOut
 * @return list<array{float, float}> the predicted and the measured hit rate, after each of the two events
 */
$play = static function (Layout $layout, callable $takeOut, bool $exact) use ($keys): array {
    $filled = new ConsistentHash(['cache-1', 'cache-2', 'cache-3', 'cache-4', 'cache-5'], $layout);
    $servers = [];
    foreach ($filled->getServers() as $name) {
        $servers[$name] = LocalServer::memcached();
    }
    foreach ($filled->groupByServer($keys) as $name => $own) {
        (new MemcachedConnection($servers[(string) $name]->address))->store($own);
    }

    $rates = static function (ConsistentHash $ring) use (&$servers, $filled, $keys, $exact): array {
        $hits = 0;
        foreach ($ring->groupByServer($keys) as $name => $own) {
            $hits += count((new MemcachedConnection($servers[(string) $name]->address))->find($own));
        }
        return [1 - $filled->diff($ring, $exact ? null : $keys)->moved, $hits / count($keys)];
    };

    $ring = clone $filled;
    $servers['cache-2']->stop(signal: 9);
    $takeOut($ring, 'cache-2');
    $afterLoss = $rates($ring);

    $servers['cache-6'] = LocalServer::memcached();
    $afterGrowth = $rates($ring->addServer('cache-6'));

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
foreach (['cache-2 is killed', 'then cache-6 is added'] as $event => $title) {
    [$predicted, $measured] = $ring[$event];
    printf("%-22s %9.1F%% %9.1F%% %9.1F%%\n", $title, 100 * $predicted, 100 * $measured, 100 * $modulo[$event][1]);
}
