<?php

declare(strict_types=1);

namespace CHash\Bench;

use CHash\Cache\ShardedCache;
use CHash\ConsistentHash;
use CHash\Examples\LocalServer;
use CHash\Layout;
use Memcached;
use RuntimeException;

/** ShardedCache against plain php-memcached, on real servers. */
final class Cache
{
    public static function run(): void
    {
        if (!extension_loaded('memcached')) {
            Report::absent('php-memcached', 'install php-memcached');
            return;
        }
        require_once dirname(__DIR__) . '/examples/LocalServer.php';
        require_once dirname(__DIR__) . '/examples/autoload.php';
        $servers = array_map(static fn (): LocalServer => LocalServer::memcached(), range(1, 5));
        $four = array_column(array_slice($servers, 0, 4), 'address');
        $keys = str_replace(':', '.', Workload::keys());
        self::plain($four)->setMulti(array_fill_keys($keys, str_repeat('x', 100)));

        Report::table('ShardedCache against php-memcached', '', 'ShardedCache', 'php-memcached', 'Ratio');
        self::speed($four, array_slice($keys, 0, 100));
        Report::table('Hits of ShardedCache', '', 'Hits');
        self::hits($servers, $keys);
        array_map(static fn (LocalServer $server) => $server->stop(signal: 9), $servers);
    }

    /**
     * @param list<string> $addresses
     * @param list<string> $keys
     */
    private static function speed(array $addresses, array $keys): void
    {
        $proxies = array_map(static function (string $target): LocalServer {
            $address = LocalServer::freeAddress();
            return new LocalServer([PHP_BINARY, '-n', __DIR__ . '/delay.php', $address, $target, '2000'], $address);
        }, $addresses);
        $delayed = array_column($proxies, 'address');
        $cache = ShardedCache::memcached(new ConsistentHash($delayed, Layout::memcachedModula()));
        $plain = self::plain($delayed);
        if ($cache->getMultiple($keys) != $plain->getMulti($keys)) {
            throw new RuntimeException('The two clients read different values');
        }
        $times = Timing::run([static fn () => $cache->getMultiple($keys), static fn () => $plain->getMulti($keys)]);
        Report::within('100 keys from 4 servers, each behind a delay of 2 ms', ...$times);

        $cache = ShardedCache::memcached(new ConsistentHash($addresses, Layout::memcachedModula()));
        $gets = array_map(
            static fn (object $client) => Workload::lookups($client, $keys, 'get($key)'),
            [$cache, self::plain($addresses)],
        );
        Report::within('one `get` on loopback', ...Timing::run($gets, count($keys)));
    }

    /**
     * @param list<LocalServer> $servers plain php-memcached has stored the keys on the first four
     * @param list<string> $keys
     */
    private static function hits(array $servers, array $keys): void
    {
        $report = static fn (string $what, ShardedCache $cache) => Report::row(
            $what,
            sprintf('%.1F%%', 100 * count(array_filter([...$cache->getMultiple($keys)])) / count($keys)),
        );
        $addresses = array_column($servers, 'address');
        $old = new ConsistentHash(array_slice($addresses, 0, 4), Layout::memcachedModula());
        $ring = new ConsistentHash($addresses, Layout::rendezvous());
        $report('from plain php-memcached on 4 servers to rendezvous on 5', ShardedCache::memcached($ring));
        $report('that resize, with `previous`', ShardedCache::memcached($ring, previous: $old));

        foreach ($addresses as $index => $address) {
            $ring->setZone($address, $index < 2 ? 'lost' : 'kept');
        }
        $cache = ShardedCache::memcached($ring, copies: 2);
        $cache->setMultiple(array_fill_keys($keys, 'x'));
        $servers[0]->stop(signal: 9);
        $servers[1]->stop(signal: 9);
        $report('two copies, after one of two zones is lost', $cache);
    }

    /** @param list<string> $addresses */
    private static function plain(array $addresses): Memcached
    {
        $client = new Memcached();
        $client->addServers(Workload::rows($addresses));
        return $client;
    }
}
