<?php

declare(strict_types=1);

namespace CHash\Bench\Applications\Plain;

use CHash\Bench\Applications\PageWork;
use CHash\Cache\ShardedCache;
use CHash\Session\Handler;
use Memcached;
use Redis;

/** A page with a session and a cache, and no framework. */
final class PageFront
{
    /** @param array<string, mixed> $settings without `chash`, it uses the plain client and the handler of php.ini */
    public static function serve(array $settings): void
    {
        $cache = match (true) {
            isset($settings['chash']) => CacheFactory::make($settings['chash']),
            $settings['protocol'] === 'redis' => self::redis($settings['rows'][0]),
            default => self::memcached($settings['rows']),
        };
        if ($cache instanceof ShardedCache) {
            session_set_save_handler(new Handler($cache));
        }
        session_start();
        $_SESSION['visits'] = ($_SESSION['visits'] ?? 0) + 1;
        $done = PageWork::run(
            static fn (string $key) => $cache->get($key),
            static fn (string $key, mixed $value) => $cache->set($key, $value, PageWork::SECONDS),
        );
        session_write_close();
        echo json_encode(['id' => session_id(), 'visits' => $_SESSION['visits']] + $done);
    }

    /** @param array{host: string, port: int} $row */
    private static function redis(array $row): Redis
    {
        $redis = new Redis();
        $redis->pconnect($row['host'], $row['port']);
        $redis->setOption(Redis::OPT_SERIALIZER, Redis::SERIALIZER_PHP);
        return $redis;
    }

    /** @param list<array{host: string, port: int, weight: int}> $rows */
    private static function memcached(array $rows): Memcached
    {
        $memcached = new Memcached('plain');
        if ($memcached->isPristine()) {
            $memcached->setOption(Memcached::OPT_LIBKETAMA_COMPATIBLE, true);
            $memcached->addServers($rows);
        }
        return $memcached;
    }
}
