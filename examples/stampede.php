<?php

/** 32 processes miss one key whose value takes 200 ms to compute, on three memcached servers on loopback. */

declare(strict_types=1);

namespace CHash\Examples;

use CHash\Cache\ShardedCache;
use CHash\ConsistentHash;
use CHash\Layout;
use Closure;

require __DIR__ . '/Crowd.php';
require __DIR__ . '/LocalServer.php';
require __DIR__ . '/autoload.php';

$servers = array_map(static fn (): LocalServer => LocalServer::memcached(), range(1, 3));
$ring = new ConsistentHash(array_column($servers, 'address'), Layout::rendezvous());
$cache = ShardedCache::memcached($ring, copies: 2, failover: true);

$pages = [
    'get, then set' => static function (Closure $compute) use ($cache): mixed {
        $report = $cache->get('first');
        if ($report === null) {
            $report = $compute();
            $cache->set('first', $report, 60);
        }
        return $report;
    },
    'remember' => static fn (Closure $compute): mixed => $cache->remember('second', $compute, 60),
];
foreach ($pages as $name => $page) {
    printf("%-14s 32 processes, computations: %d\n", $name, (new Crowd($page))->computations);
}

foreach ($servers as $server) {
    $server->stop(signal: 9);
}
