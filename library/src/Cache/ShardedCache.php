<?php

declare(strict_types=1);

namespace CHash\Cache;

use CHash\ConsistentHash;
use Closure;
use DateInterval;
use DateTimeImmutable;
use Psr\SimpleCache\CacheInterface;

/** A PSR-16 cache that is spread over servers. The parameters are `mixed` to fit every version of the interface. */
final class ShardedCache implements CacheInterface
{
    private Router $router;
    private string $reserved = '{}()/\@:';

    /**
     * The rings are not copied, so a later markDown() takes effect.
     *
     * @param array<CacheInterface|Closure(string): CacheInterface>|(Closure(string): CacheInterface) $backends
     *     each server's cache, or a function that makes one from a server's name when it is first needed
     * @param int $copies how many servers hold each key
     * @param ?ConsistentHash $previous the ring before a resize, whose servers are read after a miss
     */
    public function __construct(
        ConsistentHash $ring,
        array|Closure $backends,
        int $copies = 1,
        ?ConsistentHash $previous = null,
    ) {
        if (is_array($backends)) {
            self::checkBackends($backends, [...$ring->getServers(), ...$previous?->getServers() ?? []]);
        }
        $caches = is_array($backends) ? new Psr16Backends($backends, null) : new Psr16Backends([], $backends);
        $this->router = new Router($ring, $caches, $copies, $previous);
    }

    /**
     * A cache that stores keys and values as plain php-memcached does. Servers are host:port or a socket's path.
     *
     * @param array<int, mixed> $options by Memcached::OPT_ constant
     * @param ?string $persistentId keeps the connections open between requests
     */
    public static function memcached(
        ConsistentHash $ring,
        int $copies = 1,
        ?ConsistentHash $previous = null,
        array $options = [],
        ?string $persistentId = null,
    ): self {
        $cache = (new \ReflectionClass(self::class))->newInstanceWithoutConstructor();
        $cache->router = new Router($ring, new MemcachedBackends($options, $persistentId), $copies, $previous);
        return $cache;
    }

    /** The same cache, but it accepts the characters that PSR-16 reserves, as in `user:42` or `{tag}key`. */
    public function withReservedCharacters(): self
    {
        $cache = clone $this;
        $cache->reserved = '';
        return $cache;
    }

    public function get(mixed $key, mixed $default = null): mixed
    {
        return $this->router->get($this->key($key), $default);
    }

    public function has(mixed $key): bool
    {
        return $this->router->get($this->key($key), $this) !== $this;
    }

    public function set(mixed $key, mixed $value, mixed $ttl = null): bool
    {
        return $this->router->set([$this->key($key) => $value], self::seconds($ttl));
    }

    public function delete(mixed $key): bool
    {
        return $this->router->delete([$this->key($key)]);
    }

    public function clear(): bool
    {
        return $this->router->clear();
    }

    /** @return iterable<string, mixed> an array, unless a key is numeric: an array would make that an integer */
    public function getMultiple(mixed $keys, mixed $default = null): iterable
    {
        $keys = $this->keys($keys);
        $values = array_replace(array_fill_keys($keys, $default), $this->router->getMany($keys));
        /** @var iterable<string, mixed> */
        return array_filter(array_keys($values), is_int(...)) ? self::withStringKeys($values) : $values;
    }

    /** @param iterable<mixed, mixed>|mixed $values */
    public function setMultiple(mixed $values, mixed $ttl = null): bool
    {
        $checked = [];
        foreach (self::iterable($values) as $key => $value) {
            $checked[$this->key(is_int($key) ? (string) $key : $key)] = $value;
        }
        return $this->router->set($checked, self::seconds($ttl));
    }

    public function deleteMultiple(mixed $keys): bool
    {
        return $this->router->delete($this->keys($keys));
    }

    private function key(mixed $key): string
    {
        if (is_string($key) && $key !== '' && ($this->reserved === '' || strpbrk($key, $this->reserved) === false)) {
            return $key;
        }
        throw new InvalidArgumentException(match (true) {
            !is_string($key) => 'A key must be a string, ' . get_debug_type($key) . ' given',
            $key === '' => 'A key must not be empty',
            default => "The key \"$key\" has one of the characters $this->reserved, which PSR-16 reserves; "
                . 'withReservedCharacters() gives a cache that accepts them',
        });
    }

    /** @return list<string> without repeats */
    private function keys(mixed $keys): array
    {
        $checked = [];
        foreach (self::iterable($keys) as $key) {
            $checked[] = $this->key($key);
        }
        return array_values(array_unique($checked));
    }

    /** @return iterable<mixed, mixed> */
    private static function iterable(mixed $given): iterable
    {
        return is_iterable($given)
            ? $given
            : throw new InvalidArgumentException('Expected an iterable, ' . get_debug_type($given) . ' given');
    }

    private static function seconds(mixed $ttl): ?int
    {
        if ($ttl instanceof DateInterval) {
            $now = new DateTimeImmutable('@' . time());
            return $now->add($ttl)->getTimestamp() - $now->getTimestamp();
        }
        return $ttl === null || is_int($ttl) ? $ttl : throw new InvalidArgumentException(
            'A lifetime must be null, an int or a DateInterval, ' . get_debug_type($ttl) . ' given',
        );
    }

    /**
     * @param array<mixed> $values
     * @return iterable<string, mixed>
     */
    private static function withStringKeys(array $values): iterable
    {
        foreach ($values as $key => $value) {
            yield (string) $key => $value;
        }
    }

    /**
     * @param array<mixed> $backends
     * @param list<string> $servers
     */
    private static function checkBackends(array $backends, array $servers): void
    {
        foreach ($servers as $server) {
            $backend = $backends[$server] ?? null;
            if (!$backend instanceof CacheInterface && !$backend instanceof Closure) {
                throw InvalidArgumentException::backend($server, $backend);
            }
        }
    }
}
