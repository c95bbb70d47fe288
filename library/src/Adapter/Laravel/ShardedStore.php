<?php

declare(strict_types=1);

namespace CHash\Adapter\Laravel;

use CHash\Cache\MemcachedBackends;
use CHash\Cache\Router;
use Illuminate\Cache\MemcachedLock;
use Illuminate\Cache\TaggableStore;
use Illuminate\Contracts\Cache\LockProvider;

/** Laravel's cache on sharded memcached servers. Whatever must be atomic happens on the key's owner alone. */
final class ShardedStore extends TaggableStore implements LockProvider
{
    /** @internal the service provider makes it */
    public function __construct(
        private readonly Router $router,
        private readonly MemcachedBackends $backends,
        private readonly string $prefix,
    ) {
    }

    public function get(mixed $key): mixed
    {
        return $this->router->get($this->prefix . $key, null);
    }

    /**
     * @param array<int|string> $keys
     * @return array<mixed>
     */
    public function many(array $keys): array
    {
        $hits = $this->router->getMany(array_map(fn ($key): string => $this->prefix . $key, array_values($keys)));
        return array_combine($keys, array_map(fn ($key): mixed => $hits[$this->prefix . $key] ?? null, $keys));
    }

    public function put(mixed $key, mixed $value, mixed $seconds): bool
    {
        return $this->putMany([$key => $value], $seconds);
    }

    /** @param array<mixed> $values */
    public function putMany(array $values, mixed $seconds): bool
    {
        $keys = array_map(fn ($key): string => $this->prefix . $key, array_keys($values));
        return $this->router->set(array_combine($keys, $values), $seconds > 0 ? (int) $seconds : null);
    }

    public function forever(mixed $key, mixed $value): bool
    {
        return $this->put($key, $value, 0);
    }

    /** The owner decides which of several callers wins, and the winner then writes the other copies. */
    public function add(string|int $key, mixed $value, int $seconds): bool
    {
        $key = $this->prefix . $key;
        $servers = $this->router->servers($key);
        $seconds = $seconds > 0 ? $seconds : null;
        if (!$servers || ($this->otherServers($key) && $this->router->get($key, $this) !== $this)) {
            return false;
        }
        $owner = $this->backends->client(array_shift($servers));
        if (!$owner->add($this->backends->storedKey($key), $value, MemcachedBackends::expiry($seconds))) {
            return false;
        }
        foreach ($servers as $server) {
            $this->backends->set($server, [$key => $value], $seconds);
        }
        return true;
    }

    /** @param int $value */
    public function increment(mixed $key, mixed $value = 1): int|false
    {
        return $this->count($this->prefix . $key, (int) $value);
    }

    /** @param int $value */
    public function decrement(mixed $key, mixed $value = 1): int|false
    {
        return $this->count($this->prefix . $key, -(int) $value);
    }

    public function lock(mixed $name, mixed $seconds = 0, mixed $owner = null): MemcachedLock
    {
        $key = $this->prefix . $name;
        $client = $this->backends->client($this->router->servers($key)[0]);
        return new MemcachedLock(
            $client,
            $this->backends->storedKey($key),
            MemcachedBackends::expiry($seconds),
            $owner,
        );
    }

    public function restoreLock(mixed $name, mixed $owner): MemcachedLock
    {
        return $this->lock($name, 0, $owner);
    }

    public function forget(mixed $key): bool
    {
        return $this->router->delete([$this->prefix . $key]);
    }

    public function flush(): bool
    {
        return $this->router->clear();
    }

    public function getPrefix(): string
    {
        return $this->prefix;
    }

    /** A counter lives on its owner. Any other copy would be out of date from now on, so it is deleted. */
    private function count(string $key, int $change): int|false
    {
        $server = $this->router->servers($key)[0];
        $others = $this->otherServers($key);
        $result = $this->countOn($server, $key, $change);
        if ($result === false && $others && ($value = $this->router->get($key, $this)) !== $this) {
            $this->backends->addIfPossible($server, [$key => $value], Router::COPY_SECONDS);
            $result = $this->countOn($server, $key, $change);
        }
        foreach ($others as $other) {
            $this->backends->delete($other, [$key]);
        }
        return $result;
    }

    private function countOn(string $server, string $key, int $change): int|false
    {
        $client = $this->backends->client($server);
        $stored = $this->backends->storedKey($key);
        return $change < 0 ? $client->decrement($stored, -$change) : $client->increment($stored, $change);
    }

    /** @return list<string> the servers beside its owner that may have the key */
    private function otherServers(string $key): array
    {
        return [...$this->router->formerServers($key), ...array_slice($this->router->servers($key), 1)];
    }
}
