<?php

declare(strict_types=1);

namespace CHash\Bench;

use CHash\Cache\Settings;
use CHash\Cache\ShardedCache;
use CHash\ConsistentHash;
use CHash\Examples\LocalServer;
use CHash\Layout;
use CHash\Tests\ManualClock;
use CHash\Tests\MemoryConnector;
use CHash\Tests\MemoryServer;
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
        $servers = Servers::memcached(5);
        $four = array_column(array_slice($servers, 0, 4), 'address');
        $keys = str_replace(':', '.', Workload::keys());
        self::plain($four)->setMulti(array_fill_keys($keys, str_repeat('x', 100)));

        Report::table('ShardedCache against php-memcached', '', 'ShardedCache', 'php-memcached', 'Ratio');
        self::speed($four, array_slice($keys, 0, 100));
        Report::table('Hits of ShardedCache', '', 'Hits');
        self::hits($servers, $keys);
        Servers::kill($servers);
        self::hung($keys);
        self::largeFleets($keys);
    }

    /**
     * @param list<string> $addresses
     * @param list<string> $keys
     */
    private static function speed(array $addresses, array $keys): void
    {
        $proxies = Servers::delayed($addresses);
        $delayed = array_column($proxies, 'address');
        $cache = ShardedCache::memcached(new ConsistentHash($delayed, Layout::memcachedModula()));
        $plain = self::plain($delayed);
        if ($cache->getMultiple($keys) != $plain->getMulti($keys)) {
            throw new RuntimeException('The two clients read different values');
        }
        $times = Timing::run([static fn () => $cache->getMultiple($keys), static fn () => $plain->getMulti($keys)]);
        Report::within('100 keys from 4 servers, each behind a delay of 2 ms', ...$times);
        $values = array_fill_keys($keys, str_repeat('x', 100));
        $gone = preg_filter('/^/', 'gone.', $keys);
        $times = Timing::run([static fn () => $cache->setMultiple($values), static fn () => $plain->setMulti($values)]);
        Report::within('`setMultiple` of those keys', ...$times);
        $times = Timing::run(
            [static fn () => $cache->deleteMultiple($gone), static fn () => $plain->deleteMulti($gone)],
        );
        Report::within('`deleteMultiple` of as many', ...$times);

        $cache = ShardedCache::memcached(new ConsistentHash($addresses, Layout::memcachedModula()));
        $gets = array_map(
            static fn (object $client) => Workload::lookups($client, $keys, 'get($key)'),
            [$cache, self::plain($addresses)],
        );
        Report::within('one `get` on loopback', ...Timing::run($gets, count($keys)));
        $plain = self::plain($addresses);
        $times = Timing::run([static fn () => $cache->getMultiple($keys), static fn () => $plain->getMulti($keys)]);
        Report::within('100 keys on loopback', ...$times);
        $sets = array_map(
            static fn (object $client) => Workload::lookups($client, $keys, 'set($key, 1)'),
            [$cache, $plain],
        );
        Report::within('one `set` on loopback', ...Timing::run($sets, count($keys)));
    }

    /** @param list<string> $keys */
    private static function hung(array $keys): void
    {
        $servers = Servers::memcached(3);
        $cache = ShardedCache::memcached(
            new ConsistentHash(array_column($servers, 'address')),
            logger: Servers::noLog(),
        );
        $servers[0]->hang();
        $started = hrtime(true);
        array_map($cache->get(...), array_slice($keys, 0, 60));
        $cache->setMultiple(array_fill_keys(array_slice($keys, 0, 60), 1));
        Report::table('With one of 3 servers hung', '', 'Takes', 'The timeout', 'Ratio');
        Report::within('60 reads and a batch of writes', hrtime(true) - $started, 0.5e9);
        Servers::kill($servers);
    }

    /**
     * The servers are in memory, since a machine cannot run so many.
     *
     * @param list<string> $keys
     */
    private static function largeFleets(array $keys): void
    {
        require_once dirname(__DIR__) . '/tests/support/memory.inc';
        $values = array_fill_keys(array_slice($keys, 0, 500), 1);
        $batches = $bytes = [];
        foreach ([10_000, 1000] as $size) {
            $ring = new ConsistentHash($names = Workload::servers($size));
            $ring->lookupMany($keys);
            $servers = array_fill_keys($names, new MemoryServer(new ManualClock()));
            $settings = new Settings(new MemoryConnector($servers), $ring);
            $batches[] = $batch = static fn () => (new ShardedCache($ring, $settings))->setMultiple($values);
            $batch();
            function_exists('memory_reset_peak_usage') && memory_reset_peak_usage();
            $before = memory_get_usage();
            $batch();
            $bytes[] = memory_get_peak_usage() - $before;
        }
        Report::table('`setMultiple` of 500 keys', '', '10,000 servers', '1,000 servers', 'Ratio');
        Report::within('time', ...Timing::run($batches));
        Report::row('memory', number_format($bytes[0]), number_format($bytes[1]), Report::ratio($bytes[0] / $bytes[1]));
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
        $cache = ShardedCache::memcached($ring, copies: 2, logger: Servers::noLog());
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
