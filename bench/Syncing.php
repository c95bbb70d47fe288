<?php

declare(strict_types=1);

namespace CHash\Bench;

use CHash\Backend\Protocol;
use CHash\Cache\Settings;
use CHash\Cache\ShardedCache;
use CHash\Cache\Tool\Sync;
use CHash\ConsistentHash;
use CHash\Layout;
use Memcached;
use Redis;
use RuntimeException;

/** `chash sync` from 4 servers to 5, against a loop that is told which keys must move, and gets and sets each. */
final class Syncing
{
    public static function run(): void
    {
        if (!extension_loaded('memcached') || !extension_loaded('redis')) {
            Report::absent('php-memcached or phpredis', 'run scripts/bench');
            return;
        }
        Report::table('A sync of small keys on loopback', '', 'Sync', 'The loop', 'Faster', "The sync's memory");
        foreach (['memcached', 'redis'] as $kind) {
            self::compare($kind, 100_000);
            self::compare($kind, 1_000_000);
        }
    }

    private static function compare(string $kind, int $count): void
    {
        $servers = $kind === 'redis' ? Servers::redis(5) : Servers::memcached(5);
        $new = new ConsistentHash(array_column($servers, 'address'), Layout::rendezvous());
        $old = (clone $new)->removeServer($servers[4]->address);
        $moving = [];
        $before = ShardedCache::$kind($old, timeout: Sync::TIMEOUT);
        for ($first = 0; $first < $count; $first += 10_000) {
            $keys = array_map(static fn (int $id): string => "user.$id", range($first, $first + 9999));
            $before->setMultiple(array_fill_keys($keys, str_repeat('x', 20)), 3600);
            $moving[] = $new->groupByServer($keys)[$servers[4]->address];
        }
        $moving = array_merge(...$moving);

        $settings = new Settings(Protocol::from($kind), $new, previous: $old, timeout: Sync::TIMEOUT);
        function_exists('memory_reset_peak_usage') && memory_reset_peak_usage();
        [$memory, $started] = [memory_get_usage(), hrtime(true)];
        $report = (new Sync($settings))->run();
        [$memory, $ours] = [memory_get_peak_usage() - $memory, hrtime(true) - $started];
        $report->keys === count($moving) || throw new RuntimeException('The sync has missed keys');

        $clients = array_combine(
            $new->getServers(),
            array_map(static fn ($server) => self::client($kind, $server), $new->getServers()),
        );
        $started = hrtime(true);
        foreach ($moving as $key) {
            $clients[$new->lookup($key)]->set($key, $clients[$old->lookup($key)]->get($key), 3600);
        }
        $theirs = hrtime(true) - $started;
        $what = "$kind, " . number_format($count) . ' keys';
        Report::row(
            $what,
            Report::time($ours),
            Report::time($theirs),
            Report::ratio($theirs / $ours),
            sprintf('%.0F MB', $memory / 1e6),
        );
        Servers::kill($servers);
    }

    private static function client(string $kind, string $server): Memcached|Redis
    {
        [$host, $port] = explode(':', $server);
        $client = $kind === 'redis' ? new Redis() : new Memcached();
        $client instanceof Redis ? $client->connect($host, (int) $port) : $client->addServer($host, (int) $port);
        return $client;
    }
}
