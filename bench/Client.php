<?php

declare(strict_types=1);

namespace CHash\Bench;

use CHash\Layout;
use Closure;
use Memcache;
use Memcached;
use RedisArray;
use RuntimeException;

/** A PHP client with a ring of its own, set up for a list of servers. None of them connects. */
final class Client
{
    /**
     * @param Closure(?string=): object $build
     * @param Closure(mixed, string): string $owner
     */
    private function __construct(
        public readonly Closure $layout,
        public readonly Closure $build,
        public readonly string $call,
        public readonly Closure $owner,
    ) {
    }

    /** @return array<string, ?string> each client's name, and the package that it needs if it is absent */
    public static function all(): array
    {
        if (stream_resolve_include_path('Predis/Autoloader.php')) {
            require_once 'Predis/Autoloader.php';
            \Predis\Autoloader::register();
        }
        $memcached = extension_loaded('memcached') ? null : 'php-memcached';
        $predis = class_exists(\Predis\Cluster\Distributor\HashRing::class) ? null : 'php-predis';
        return [
            'php-memcached, default' => $memcached,
            'php-memcached, ketama' => $memcached,
            'php-memcached, consistent' => $memcached,
            'RedisArray' => extension_loaded('redis') ? null : 'php-redis',
            'memcache' => extension_loaded('memcache') ? null : 'php-memcache',
            'Predis, HashRing' => $predis,
            'Predis, KetamaRing' => $predis,
            'Predis, Redis Cluster' => $predis,
        ];
    }

    /** @param list<string> $servers */
    public static function named(string $name, array $servers): self
    {
        $rows = array_map(static fn (string $server): array => [strtok($server, ':'), (int) strtok('')], $servers);
        return match ($name) {
            'php-memcached, default' => self::memcached($rows, [], static fn () => Layout::memcachedModula()),
            'php-memcached, ketama' => self::memcached(
                $rows,
                [Memcached::OPT_LIBKETAMA_COMPATIBLE => true],
                static fn () => Layout::memcached(),
            ),
            'php-memcached, persistent' => self::persistent(self::named('php-memcached, ketama', $servers)),
            'php-memcached, consistent' => self::memcached(
                $rows,
                [Memcached::OPT_DISTRIBUTION => Memcached::DISTRIBUTION_CONSISTENT],
                static fn () => Layout::memcached(false),
            ),
            'Predis, Redis Cluster' => self::predisSlots($servers),
            'RedisArray' => self::redisArray($servers),
            'memcache' => self::memcache($rows),
            default => self::predis($servers, $name === 'Predis, KetamaRing'),
        };
    }

    /**
     * @param list<array{string|false, int}> $rows
     * @param array<int, int|bool> $options
     */
    private static function memcached(array $rows, array $options, Closure $layout): self
    {
        return new self(
            $layout,
            static function (?string $id = null) use ($rows, $options): Memcached {
                $client = $id === null ? new Memcached() : new Memcached($id);
                foreach ($options as $option => $value) {
                    $client->setOption($option, $value);
                }
                $client->addServers($rows);
                return $client;
            },
            'getServerByKey($key)',
            static fn (mixed $client, string $key) => vsprintf('%s:%d', $client->getServerByKey($key)),
        );
    }

    /** Its fastest set-up: isPristine() tells that the servers are there, and getServerList() is not needed. */
    private static function persistent(self $client): self
    {
        $id = uniqid();
        ($client->build)($id);
        $build = static function () use ($id): Memcached {
            $kept = new Memcached($id);
            return $kept->isPristine() ? throw new RuntimeException('The client was not kept') : $kept;
        };
        return new self($client->layout, $build, $client->call, $client->owner);
    }

    /** @param list<string> $servers */
    private static function redisArray(array $servers): self
    {
        return new self(
            static fn () => Layout::redisArray(),
            // @phpstan-ignore argument.type (its stub allows only strings as options)
            static fn () => new RedisArray($servers, ['consistent' => true, 'lazy_connect' => true]),
            '_target($key)',
            static fn (mixed $client, string $key) => $client->_target($key),
        );
    }

    /** @param list<array{string|false, int}> $rows */
    private static function memcache(array $rows): self
    {
        return new self(
            static fn () => Layout::memcache(),
            static function () use ($rows): Memcache {
                $client = new Memcache();
                foreach ($rows as [$host, $port]) {
                    $client->addServer((string) $host, $port, false);
                }
                return $client;
            },
            'findServer($key)',
            static fn (mixed $client, string $key) => $client->findServer($key),
        );
    }

    /**
     * Only its ring, without the connection objects and the search for a key's tag.
     *
     * @param list<string> $servers
     */
    private static function predis(array $servers, bool $ketama): self
    {
        $class = 'Predis\Cluster\Distributor\\' . ($ketama ? 'KetamaRing' : 'HashRing');
        return new self(
            static fn () => Layout::predis($ketama),
            static function () use ($servers, $class): object {
                $ring = new $class();
                foreach ($servers as $server) {
                    $ring->add($server);
                }
                return $ring;
            },
            'get($key)',
            static fn (mixed $ring, string $key) => $ring->get($key),
        );
    }

    /**
     * Its hash of a key and its table of slots, without the connection objects.
     *
     * @param list<string> $servers
     */
    private static function predisSlots(array $servers): self
    {
        $ranges = $slots = [];
        foreach ($servers as $i => $server) {
            $ranges[$server] = [intdiv(16384 * $i, count($servers)), intdiv(16384 * ($i + 1), count($servers)) - 1];
            $slots[$server] = implode('-', $ranges[$server]);
        }
        return new self(
            static fn () => Layout::redisCluster($slots),
            static fn () => new PredisSlots($ranges),
            'get($key)',
            static fn (mixed $table, string $key) => $table->get($key),
        );
    }
}
