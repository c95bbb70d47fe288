<?php

declare(strict_types=1);

namespace CHash\Adapter\Laravel;

use CHash\Adapter\Laravel\Leasing\LeaseTimes;
use CHash\Cache\KeySpace;
use CHash\Cache\Lease\HeldLeases;
use CHash\Cache\Lease\Lease;
use CHash\Cache\Operations;
use CHash\Cache\Reader;
use CHash\Cache\ShardedCache;
use CHash\Failover\Names;
use Illuminate\Cache\MemcachedLock;
use Illuminate\Cache\TaggableStore;
use Illuminate\Cache\TaggedCache;
use Illuminate\Contracts\Cache\LockProvider;
use Illuminate\Foundation\Application;

/** Laravel's cache on sharded servers, with the results of its own driver for that kind of server. */
final class ShardedStore extends TaggableStore implements LockProvider
{
    /** @internal how many calls of forever() have failed; that is how Laravel stores a tag's id */
    public int $failedForevers = 0;

    private Operations $operations;
    private Reader $reader;
    private string $prefix;
    /** The prefix as it was given, which is the same under every version of Laravel. */
    private string $givenPrefix;

    /**
     * @internal the service provider makes it
     * @param bool $isLikeRedis whether it gives the results of the stock `redis` driver, or of `memcached`
     * @param ?string $lockPrefix keeps the locks apart from the values
     * @param ?LeaseTimes $leaseTimes null without `leases`
     */
    public function __construct(
        private readonly ShardedCache $cache,
        string $prefix,
        private readonly bool $isLikeRedis,
        private readonly ?string $lockPrefix = null,
        public readonly ?LeaseTimes $leaseTimes = null,
    ) {
        $this->setPrefix($prefix);
    }

    public function get(mixed $key): mixed
    {
        return $this->reader->get($this->prefix . $key, null);
    }

    /** @internal unlike get(), it tells a stored null from a miss */
    public function getOr(string $key, mixed $default): mixed
    {
        return $this->reader->get($this->prefix . $key, $default);
    }

    /** @internal for a key that has just missed, or whose value is to be renewed */
    public function lease(string $key, bool $isRenewal): Lease
    {
        $times = $this->leaseTimes ?? new LeaseTimes([]);
        $key = $this->prefix . $key;
        return HeldLeases::take($this->operations, $key, $times->waitSeconds, $times->leaseSeconds, $isRenewal);
    }

    /**
     * @param array<int|string> $keys
     * @return array<mixed>
     */
    public function many(array $keys): array
    {
        $names = array_map(fn ($key): string => $this->prefix . $key, array_values($keys));
        $hits = $this->operations->getMany($names);
        return array_combine($keys, array_map(static fn (string $name): mixed => $hits[$name] ?? null, $names));
    }

    public function put(mixed $key, mixed $value, mixed $seconds): bool
    {
        return $this->operations->set([$this->prefix . $key => $value], $this->lifetime($seconds));
    }

    /** @param array<mixed> $values */
    public function putMany(array $values, mixed $seconds): bool
    {
        $names = array_map(fn ($key): string => $this->prefix . $key, array_keys($values));
        return $values
            ? $this->operations->set(array_combine($names, $values), $this->lifetime($seconds))
            : !$this->isLikeRedis;
    }

    public function forever(mixed $key, mixed $value): bool
    {
        $isStored = $this->operations->set([$this->prefix . $key => $value], null);
        $this->failedForevers += (int) !$isStored;
        return $isStored;
    }

    public function add(mixed $key, mixed $value, mixed $seconds): bool
    {
        return $this->operations->add($this->prefix . $key, $value, $this->lifetime($seconds));
    }

    /** @internal */
    public function addForever(string $key, mixed $value): bool
    {
        return $this->operations->add($this->prefix . $key, $value, null);
    }

    /** On memcached an absent counter gives false, and on Redis it starts from 0. */
    public function increment(mixed $key, mixed $value = 1): int|false
    {
        return $this->operations->increment($this->prefix . $key, (int) $value, $this->isLikeRedis);
    }

    public function decrement(mixed $key, mixed $value = 1): int|false
    {
        return $this->increment($key, -(int) $value);
    }

    public function touch(mixed $key, mixed $seconds): bool
    {
        return $this->operations->touch($this->prefix . $key, $this->lifetime($seconds));
    }

    /** As the stock driver's, a lock on Redis throws when its state is not known. */
    public function lock(mixed $name, mixed $seconds = 0, mixed $owner = null): MemcachedLock
    {
        $prefix = $this->prefixes()['lock'];
        $operations = $this->lockPrefix === null ? $this->operations : $this->operations->in(new KeySpace($prefix));
        $operations = $this->isLikeRedis ? $operations->throwing(true) : $operations;
        return new ShardedLock($operations, $prefix . $name, (int) $seconds, $owner);
    }

    public function restoreLock(mixed $name, mixed $owner): MemcachedLock
    {
        return $this->lock($name, 0, $owner);
    }

    public function forget(mixed $key): bool
    {
        return $this->operations->remove($this->prefix . $key);
    }

    /**
     * @internal unlike forget(), it gives false only if it has failed
     * @param list<mixed> $keys
     */
    public function discard(array $keys): bool
    {
        return $this->operations->delete(array_map(fn ($key): string => $this->prefix . $key, $keys));
    }

    public function tags(mixed $names): TaggedCache
    {
        return new ShardedTaggedCache($this, is_array($names) ? $names : func_get_args());
    }

    /** @internal */
    public function sessionHandler(int $seconds): SessionHandler
    {
        $prefix = $this->prefixes()['session'];
        return new SessionHandler($this->operations->in(new KeySpace($prefix))->throwing(true), $prefix, $seconds);
    }

    /**
     * @internal
     * @return array{value: string, lock: string, session: string} what each kind of key starts with
     */
    public function prefixes(): array
    {
        $state = Names::STATE . $this->givenPrefix;
        return [
            'value' => $this->prefix,
            'lock' => $this->lockPrefix === null ? $this->prefix : $this->lockPrefix . $state,
            'session' => "session:$state",
        ];
    }

    public function flush(): bool
    {
        return $this->operations->clear();
    }

    public function getPrefix(): string
    {
        return $this->prefix;
    }

    /**
     * Laravel 10's own drivers put a colon after the prefix. On memcached this store has no colon, so it also looks
     * under that spelling wherever their placement is in use.
     */
    public function setPrefix(mixed $prefix): void
    {
        $prefix = $this->givenPrefix = (string) $prefix;
        $hasColon = !empty($prefix) && class_exists(Application::class)
            && version_compare(Application::VERSION, '11', '<');
        $this->prefix = $hasColon && $this->isLikeRedis ? "$prefix:" : $prefix;
        $withColon = static fn (string $key): string => substr_replace($key, ':', strlen($prefix), 0);
        $space = new KeySpace($this->prefix, respell: $hasColon && !$this->isLikeRedis ? $withColon : null);
        $this->operations = $this->cache->operations->in($space);
        $this->reader = $this->operations->reader();
    }

    /** Laravel's `redis` session driver calls this on its store. The entry names the servers, so it changes nothing. */
    public function setConnection(mixed $connection): void
    {
    }

    /** The cache behind the store, for its stats() or a session handler. It does not add the store's prefix. */
    public function getCache(): ShardedCache
    {
        return $this->cache;
    }

    private function lifetime(mixed $seconds): ?int
    {
        return $seconds > 0 || $this->isLikeRedis ? max(1, (int) $seconds) : null;
    }
}
