<?php

/** For tests of the Composer package against real servers. */

require_once __DIR__ . '/live.inc';
require_once ROOT . '/examples/autoload.php';

use CHash\Examples\LocalServer;
use Symfony\Component\Cache\Adapter\RedisAdapter;
use Symfony\Component\Cache\Psr16Cache;

collectCyclesAtExit();

/** Running servers by address. They are killed when the test ends, since memcached is slow to stop. */
function startServers($kind, $count)
{
    $servers = [];
    while (count($servers) < $count) {
        $server = $kind === 'redis' ? startRedis(scratch()) : LocalServer::memcached();
        $servers[$server->address] = $server;
    }
    register_shutdown_function(fn () => array_map(fn ($server) => $server->stop(signal: 9), $servers));
    return $servers;
}

/** Symfony's PSR-16 cache on one Redis server, through Predis. */
function redisBackend($address)
{
    return new Psr16Cache(new RedisAdapter(new Predis\Client("tcp://$address")));
}

function plainMemcached(array $addresses, array $options = [])
{
    $client = new Memcached();
    $client->setOptions($options);
    $client->addServers(rows(array_fill_keys($addresses, 1)));
    return $client;
}
