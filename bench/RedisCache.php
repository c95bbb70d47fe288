<?php

declare(strict_types=1);

namespace CHash\Bench;

use CHash\Cache\ShardedCache;
use CHash\ConsistentHash;
use CHash\Layout;
use Redis;
use RedisArray;
use RuntimeException;

/** ShardedCache on Redis against the clients' own calls, with unserialize(). */
final class RedisCache
{
    public static function run(): void
    {
        if (!extension_loaded('redis') || !Servers::loadFrameworks()) {
            Report::absent('phpredis or Predis', 'run scripts/bench');
            return;
        }
        $servers = Servers::redis(4);
        $proxies = Servers::delayed(array_column($servers, 'address'));
        $keys = str_replace(':', '.', Workload::keys(100));
        $values = array_fill_keys($keys, [str_repeat('x', 100)]);
        $ring = new ConsistentHash(array_column($proxies, 'address'), Layout::redisArray(consistent: false));
        $array = new RedisArray($ring->getServers());
        $theirs = static fn (): array => array_combine($keys, array_map(unserialize(...), $array->mget($keys)));
        [$host, $port] = explode(':', $servers[0]->address);
        ($phpredis = new Redis())->connect($host, (int) $port);

        Report::table('ShardedCache on Redis', '', 'ShardedCache', 'The client', 'Ratio');
        foreach (['phpredis' => $phpredis, 'predis' => new \Predis\Client("tcp://$host:$port")] as $name => $client) {
            $cache = ShardedCache::redis($ring, options: ['client' => $name]);
            $cache->setMultiple($values);
            $cache->getMultiple($keys) === $theirs() || throw new RuntimeException('The two read different values');
            $times = Timing::run([static fn () => $cache->getMultiple($keys), $theirs]);
            Report::within("$name: 100 keys from 4 servers behind 2 ms, against `RedisArray::mget`", ...$times);

            $cache = ShardedCache::redis(new ConsistentHash([$servers[0]->address]), options: ['client' => $name]);
            $cache->setMultiple($values);
            $own = static function () use ($client, $keys): void {
                foreach ($keys as $key) {
                    unserialize((string) $client->get($key));
                }
            };
            Report::within(
                "$name: one `get` on loopback",
                ...Timing::run([Workload::lookups($cache, $keys, 'get($key)'), $own], 100),
            );
        }
    }
}
