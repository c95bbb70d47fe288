<?php

/** Hangs one of four memcached servers on loopback under traffic, and lets it return with its old values. */

declare(strict_types=1);

namespace CHash\Examples;

use CHash\Cache\ShardedCache;
use CHash\ConsistentHash;
use CHash\Layout;

require __DIR__ . '/LocalServer.php';
require __DIR__ . '/Traffic.php';
require __DIR__ . '/autoload.php';

$servers = array_map(static fn (): LocalServer => LocalServer::memcached(), range(1, 4));
$ring = new ConsistentHash(array_column($servers, 'address'), Layout::rendezvous());
$host = static fn (): ShardedCache => ShardedCache::memcached($ring, copies: 2, failover: true);

$traffic = new Traffic([$host(), $host()], 2000);
Traffic::report('all servers are well', $traffic->run(5000));

$servers[0]->hang();
Traffic::report('one hangs', $traffic->run(5000));

$servers[0]->resume();
sleep(2);
$traffic->hosts[] = $host();
Traffic::report('it is back, with a new host', $traffic->run(5000));

foreach ($servers as $server) {
    $server->stop(signal: 9);
}
