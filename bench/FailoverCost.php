<?php

declare(strict_types=1);

namespace CHash\Bench;

/** What failover costs while every server is well. */
final class FailoverCost
{
    public static function run(): void
    {
        if (!is_executable(Servers::FPM) || !extension_loaded('memcached') || !extension_loaded('apcu')) {
            Report::absent('php-fpm, php-memcached or APCu', 'run scripts/bench');
            return;
        }
        $page = static fn (string $failover): string => '
            $ring = new CHash\ConsistentHash($servers, CHash\Layout::rendezvous());
            $cache = CHash\Cache\ShardedCache::memcached($ring, persistentId: "app", failover: ' . $failover . ');
            for ($i = 0; $i < 20; $i++) {
                $key = "key." . ($n * 20 + $i) % 400;
                $cache->get($key) ?? $cache->set($key, "value");
            }';
        Report::table('A healthy request of 20 reads through php-fpm', '', 'With failover', 'Without', 'Ratio');
        foreach ([4, 100] as $size) {
            $servers = Servers::memcached($size);
            foreach (['with' => 1, 'without' => 0] as $word => $hasApcu) {
                $times = Pages::time([$page('true'), $page('false')], $servers, ["apc.enabled=$hasApcu"]);
                Report::within("$size servers, $word APCu", ...$times);
            }
            Servers::kill($servers);
        }
    }
}
