<?php

declare(strict_types=1);

namespace CHash\Bench;

use CHash\Cache\ShardedCache;
use CHash\ConsistentHash;
use CHash\Examples\LocalServer;
use CHash\Layout;
use RuntimeException;

/** Servers of one kind, with a ring, a log and caches on them. Where one server has trouble, it is the first. */
final class Deployment
{
    /** The names of ShardedCache's factories. Redis is reached through phpredis, which is the default. */
    public const KINDS = ['memcached', 'redis'];
    /** The factories' default. */
    public const TIMEOUT = 0.5;
    /** How many keys go into one call that only prepares or checks. */
    private const BATCH = 1000;

    /** @var list<LocalServer> */
    public readonly array $servers;
    public readonly ConsistentHash $ring;
    /** The first server's name in the ring. */
    public readonly string $first;
    public readonly string $folder;
    public readonly CacheLog $log;
    /** @var list<LocalServer> */
    private readonly array $proxies;

    /** @param int $milliseconds how late the first server answers */
    public function __construct(public readonly string $kind, int $count, int $milliseconds = 0)
    {
        $this->servers = $kind === 'redis' ? Servers::redis($count) : Servers::memcached($count);
        $addresses = array_column($this->servers, 'address');
        $this->proxies = $milliseconds ? Servers::delayed([$addresses[0]], $milliseconds) : [];
        $addresses = array_replace($addresses, array_column($this->proxies, 'address'));
        $this->ring = new ConsistentHash($addresses, Layout::rendezvous());
        $this->first = $addresses[0];
        $this->folder = Servers::folder();
        $this->log = new CacheLog("$this->folder/errors");
    }

    /** Whether this system has what a deployment needs. If not, it says so in the report. */
    public static function isPossible(): bool
    {
        $extensions = array_filter(['memcached', 'redis', 'apcu'], extension_loaded(...));
        if (count($extensions) === 3 && is_executable(Servers::FPM)) {
            return true;
        }
        Report::absent('php-fpm, php-memcached, phpredis or APCu', 'run scripts/bench');
        return false;
    }

    /** A cache in this process. */
    public function cache(int $copies = 1, bool $failover = true): ShardedCache
    {
        return $this->cacheOn($this->ring, $copies, $failover);
    }

    /** Writes a page whose `$cache` has failover and persistent connections, and returns its path. */
    public function page(int $copies, string $work): string
    {
        $addresses = var_export($this->ring->getServers(), true);
        $start = <<<PHP
            \$ring = new CHash\\ConsistentHash($addresses, CHash\\Layout::rendezvous());
            \$cache = CHash\\Cache\\ShardedCache::$this->kind(\$ring, $copies, persistentId: 'app', failover: true);
            PHP;
        $script = "$this->folder/page.php";
        file_put_contents($script, Servers::page() . $start . $work);
        return $script;
    }

    /** Its workers write to this deployment's log. */
    public function fpm(string ...$settings): LocalServer
    {
        return Servers::fpm($this->folder, 8, ['apc.enabled=1', ...array_values($settings)]);
    }

    /** @return list<string> keys that belong to the first server */
    public function keysOfFirst(string $prefix, int $count): array
    {
        $keys = [];
        for ($number = 0; count($keys) < $count; $number++) {
            if ($this->ring->lookup("$prefix.$number") === $this->first) {
                $keys[] = "$prefix.$number";
            }
        }
        return $keys;
    }

    /**
     * Stores the keys on the first server, with no delay and no failover.
     *
     * @param list<string> $keys
     */
    public function fillFirst(array $keys, string $value): void
    {
        $written = self::write($this->firstAlone(), $keys, $value);
        if (count($written) < count($keys)) {
            throw new RuntimeException('The first server could not be filled');
        }
    }

    /**
     * How many of the keys have that value on the first server itself.
     *
     * @param list<string> $keys
     */
    public function countOnFirst(array $keys, string $value): int
    {
        return self::count($this->firstAlone(), $keys, $value);
    }

    /**
     * @param list<string> $keys
     * @return list<string> those whose write returned true
     */
    public static function write(ShardedCache $cache, array $keys, string $value): array
    {
        $written = [];
        foreach (array_chunk($keys, self::BATCH) as $batch) {
            if ($cache->setMultiple(array_fill_keys($batch, $value))) {
                array_push($written, ...$batch);
            }
        }
        return $written;
    }

    /**
     * How many of the keys the cache reads with that value.
     *
     * @param list<string> $keys
     */
    public static function count(ShardedCache $cache, array $keys, string $value): int
    {
        $count = 0;
        foreach (array_chunk($keys, self::BATCH) as $batch) {
            $values = [...$cache->getMultiple($batch)];
            $count += count(array_keys($values, $value, true));
        }
        return $count;
    }

    public function stop(): void
    {
        Servers::kill([...$this->proxies, ...$this->servers]);
    }

    private function firstAlone(): ShardedCache
    {
        $ring = new ConsistentHash([$this->servers[0]->address]);
        return $this->cacheOn($ring, 1, false);
    }

    private function cacheOn(ConsistentHash $ring, int $copies, bool $failover): ShardedCache
    {
        return $this->kind === 'redis'
            ? ShardedCache::redis($ring, $copies, logger: $this->log, failover: $failover)
            : ShardedCache::memcached($ring, $copies, logger: $this->log, failover: $failover);
    }
}
