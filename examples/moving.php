<?php

/**
 * Follows the manual's runbook under traffic: from php-memcached's default placement on four memcached servers on
 * loopback to rendezvous on five, one host at a time.
 */

declare(strict_types=1);

namespace CHash\Examples;

use CHash\Cache\ShardedCache;
use CHash\Cache\Stage;
use CHash\Cli\Application;
use CHash\ConsistentHash;
use CHash\Layout;

require __DIR__ . '/LocalServer.php';
require __DIR__ . '/Traffic.php';
require __DIR__ . '/autoload.php';
require __DIR__ . '/../cli/autoload.php';

$servers = array_map(static fn (): LocalServer => LocalServer::memcached(), range(1, 5));
$old = new ConsistentHash(array_column(array_slice($servers, 0, 4), 'address'), Layout::memcachedModula());
$new = new ConsistentHash(array_column($servers, 'address'), Layout::rendezvous());
[$oldList, $newList] = [implode(',', $old->getServers()), implode(',', $new->getServers())];

$traffic = new Traffic(array_map(static fn (): ShardedCache => ShardedCache::memcached($old), range(1, 4)), 10_000);
$deploy = static function (string $title, ?Stage $stage) use ($traffic, $old, $new): void {
    $runs = [];
    foreach (array_keys($traffic->hosts) as $host) {
        $cache = ShardedCache::memcached($new, previous: $stage ? $old : null, stage: $stage);
        array_splice($traffic->hosts, $host, 1, [$cache]);
        $runs[] = $traffic->run(1500);
    }
    Traffic::report($title, ...$runs);
};

$deploy('1. Prepare', Stage::Prepare);
$deploy('2. Overlap', Stage::Overlap);
echo '3. chash sync: ';
Application::main(['sync', $oldList, $newList, '--old-layout', 'memcached-modula', '--new-layout', 'rendezvous']);
$deploy('4. Finish', Stage::Finish);
$deploy('5. The new ring alone', null);

foreach ($servers as $server) {
    $server->stop(signal: 9);
}
