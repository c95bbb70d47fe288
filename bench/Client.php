<?php

declare(strict_types=1);

namespace CHash\Bench;

use CHash\ConsistentHash;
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
     * @param list<string>|list<array{string, int, int}> $servers in the form that the client takes
     * @param Closure $ours builds our ring with the client's placement from those servers
     * @param Closure $build builds the client from them
     * @param Closure(mixed, string): string $owner
     */
    private function __construct(
        public readonly array $servers,
        public readonly Closure $ours,
        public readonly Closure $build,
        public readonly string $call,
        public readonly Closure $owner,
    ) {
    }

    /** @return array<string, ?string> each client's name, and the package that it needs if it is absent */
    public static function all(): array
    {
        // The newest Predis, which scripts/bench installs.
        $loader = getenv('CHASH_VENDORS') . '/frameworks/vendor/predis/predis/autoload.php';
        if (is_file($loader)) {
            require_once $loader;
        }
        $memcached = extension_loaded('memcached') ? null : 'php-memcached';
        $predis = class_exists(\Predis\Cluster\Distributor\HashRing::class) ? null : 'predis/predis';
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
        $rows = Workload::rows($servers);
        return match ($name) {
            'php-memcached, default' => self::memcached(
                $rows,
                [],
                static fn (array $rows) => new ConsistentHash($rows, Layout::memcachedModula()),
            ),
            'php-memcached, ketama' => self::memcached(
                $rows,
                [Memcached::OPT_LIBKETAMA_COMPATIBLE => true],
                static fn (array $rows) => new ConsistentHash($rows, Layout::memcached()),
            ),
            'php-memcached, persistent' => self::persistent(self::named('php-memcached, ketama', $servers)),
            'php-memcached, consistent' => self::memcached(
                $rows,
                [Memcached::OPT_DISTRIBUTION => Memcached::DISTRIBUTION_CONSISTENT],
                static fn (array $rows) => new ConsistentHash($rows, Layout::memcached(false)),
            ),
            'Predis, Redis Cluster' => self::predisSlots($servers),
            'RedisArray' => self::redisArray($servers),
            'memcache' => self::memcache($rows),
            default => self::predis($servers, $name === 'Predis, KetamaRing'),
        };
    }

    /**
     * @param list<array{string, int, int}> $rows
     * @param array<int, int|bool> $options
     */
    private static function memcached(array $rows, array $options, Closure $ours): self
    {
        return new self(
            $rows,
            $ours,
            static function (array $rows, ?string $id = null) use ($options): Memcached {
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
        ($client->build)($client->servers, $id);
        $build = static function () use ($id): Memcached {
            $kept = new Memcached($id);
            return $kept->isPristine() ? throw new RuntimeException('The client was not kept') : $kept;
        };
        return new self($client->servers, $client->ours, $build, $client->call, $client->owner);
    }

    /** @param list<string> $servers */
    private static function redisArray(array $servers): self
    {
        return new self(
            $servers,
            static fn (array $servers) => new ConsistentHash($servers, Layout::redisArray()),
            // @phpstan-ignore argument.type (its stub allows only strings as options)
            static fn (array $servers) => new RedisArray($servers, ['consistent' => true, 'lazy_connect' => true]),
            '_target($key)',
            static fn (mixed $client, string $key) => $client->_target($key),
        );
    }

    /** @param list<array{string, int, int}> $rows */
    private static function memcache(array $rows): self
    {
        return new self(
            $rows,
            static fn (array $rows) => new ConsistentHash($rows, Layout::memcache()),
            static function (array $rows): Memcache {
                $client = new Memcache();
                foreach ($rows as [$host, $port]) {
                    $client->addServer($host, $port, false);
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
            $servers,
            static fn (array $servers) => new ConsistentHash($servers, Layout::predis($ketama)),
            static function (array $servers) use ($class): object {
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
            $servers,
            static fn () => new ConsistentHash($servers, Layout::redisCluster($slots)),
            static fn () => new PredisSlots($ranges),
            'get($key)',
            static fn (mixed $table, string $key) => $table->get($key),
        );
    }
}
