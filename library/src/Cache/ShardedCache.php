<?php

declare(strict_types=1);

namespace CHash\Cache;

use CHash\Backend\Connector;
use CHash\Backend\Protocol;
use CHash\Backend\Psr16\Psr16Connector;
use CHash\Cache\Lease\HeldLeases;
use CHash\Cache\Operation\Outcome;
use CHash\ConsistentHash;
use CHash\Exception;
use Closure;
use DateInterval;
use DateTimeImmutable;
use Psr\Log\LoggerInterface;
use Psr\SimpleCache\CacheInterface;

use function is_string;
use function strpbrk;

/**
 * A PSR-16 cache that is spread over servers. A server's failure gives a miss or false, unless `throw` is set.
 * The parameters of PSR-16's methods are `mixed`, to fit every version of the interface.
 */
final class ShardedCache implements CacheInterface
{
    /** @internal for the adapters */
    public readonly Operations $operations;
    private ?Reader $reader = null;

    /** For remember(), which never throws for the servers' sake. */
    private ?Reader $quietReader = null;

    private string $reserved = '{}()/\@:';

    /**
     * The rings are not copied, so a later markDown() takes effect.
     *
     * @param array<CacheInterface|Closure(string): CacheInterface>|(Closure(string): CacheInterface)|Settings $backends
     *     each server's cache, or a function that makes one from a server's name when it is needed;
     *     Settings are what the factories pass
     * @param int $copies how many servers hold each key
     * @param ConsistentHash|Previous|null $previous the ring before a resize
     * @param ?LoggerInterface $logger by default the lines go to error_log()
     * @param ?Stage $stage how far that resize has come; with none, the previous ring is read after a miss
     * @param bool $throw throws UnavailableException where the servers cannot give a true answer
     */
    public function __construct(
        ConsistentHash $ring,
        array|Closure|Settings $backends,
        int $copies = 1,
        ConsistentHash|Previous|null $previous = null,
        ?LoggerInterface $logger = null,
        ?Stage $stage = null,
        bool $throw = false,
    ) {
        $settings = $backends instanceof Settings ? $backends : self::settings(
            self::connector($backends, $ring, $previous instanceof Previous ? $previous->ring : $previous),
            $ring,
            $copies,
            $previous,
            $stage,
            logger: $logger,
            throws: $throw,
        );
        $this->operations = Operations::of($settings);
    }

    /**
     * A cache that stores keys and values as plain php-memcached does. Servers are host:port or a socket's path.
     *
     * @param array<int, mixed> $options by Memcached::OPT_ constant
     * @param ?string $persistentId keeps the connections open between requests
     * @param float $timeout in seconds, for connecting and for each reply
     * @param bool $failover sends a failed server's keys to another, and deletes what it has missed when it returns
     * @param bool $quorum makes failover safe in a partition: a host acts only while it reaches most witnesses
     * @param bool $throw throws UnavailableException where the servers cannot give a true answer
     */
    public static function memcached(
        ConsistentHash $ring,
        int $copies = 1,
        ConsistentHash|Previous|null $previous = null,
        array $options = [],
        ?string $persistentId = null,
        float $timeout = 0.5,
        ?LoggerInterface $logger = null,
        bool $failover = false,
        ?Stage $stage = null,
        bool $quorum = false,
        bool $throw = false,
    ): self {
        return new self($ring, self::settings(
            Protocol::Memcached,
            $ring,
            $copies,
            $previous,
            $stage,
            $options,
            $persistentId,
            $timeout,
            $logger,
            $failover,
            $quorum,
            $throw,
        ));
    }

    /**
     * A cache on Redis or Valkey, through phpredis or Predis. The other arguments are those of memcached().
     *
     * @param array{client?: ?string, database?: int|string|null, prefix?: ?string, username?: ?string,
     *     password?: ?string, tls?: bool|array<string, mixed>|null, serializer?: ?string,
     *     compression?: ?string} $options
     */
    public static function redis(
        ConsistentHash $ring,
        int $copies = 1,
        ConsistentHash|Previous|null $previous = null,
        #[\SensitiveParameter] array $options = [],
        ?string $persistentId = null,
        float $timeout = 0.5,
        ?LoggerInterface $logger = null,
        bool $failover = false,
        ?Stage $stage = null,
        bool $quorum = false,
        bool $throw = false,
    ): self {
        return new self($ring, self::settings(
            Protocol::Redis,
            $ring,
            $copies,
            $previous,
            $stage,
            $options,
            $persistentId,
            $timeout,
            $logger,
            $failover,
            $quorum,
            $throw,
        ));
    }

    /** The same cache, but it accepts the characters that PSR-16 reserves, as in `user:42` or `{tag}key`. */
    public function withReservedCharacters(): self
    {
        $cache = clone $this;
        $cache->reserved = '';
        return $cache;
    }

    /** @param mixed $key */
    public function get(mixed $key, mixed $default = null): mixed
    {
        return ($this->reader ??= $this->operations->reader())->get($this->key($key), $default);
    }

    public function has(mixed $key): bool
    {
        return $this->operations->get($this->key($key), $this) !== $this;
    }

    public function set(mixed $key, mixed $value, mixed $ttl = null): bool
    {
        return $this->operations->set([$this->key($key) => $value], self::seconds($ttl));
    }

    public function delete(mixed $key): bool
    {
        return $this->operations->delete([$this->key($key)]);
    }

    public function clear(): bool
    {
        return $this->operations->clear();
    }

    /** @return iterable<string, mixed> an array, unless a key is numeric: an array would make that an integer */
    public function getMultiple(mixed $keys, mixed $default = null): iterable
    {
        $keys = $this->keys($keys);
        $values = array_replace(array_fill_keys($keys, $default), $this->operations->getMany($keys));
        $mayHaveIntegers = preg_grep('/^-?\d+\z/', $keys) && array_filter(array_keys($values), is_int(...));
        /** @var iterable<string, mixed> */
        return $mayHaveIntegers ? self::withStringKeys($values) : $values;
    }

    /** @param iterable<mixed, mixed>|mixed $values */
    public function setMultiple(mixed $values, mixed $ttl = null): bool
    {
        $checked = [];
        foreach (self::iterable($values) as $key => $value) {
            $checked[$this->key(is_int($key) ? (string) $key : $key)] = $value;
        }
        return $this->operations->set($checked, self::seconds($ttl));
    }

    public function deleteMultiple(mixed $keys): bool
    {
        return $this->operations->delete($this->keys($keys));
    }

    /**
     * Returns the key's value. If it is absent, one caller of the whole fleet computes and stores it, and the others
     * wait for that. A value whose key was written or deleted while it was computed is returned, but not stored.
     *
     * @template T
     * @param callable(): T $compute
     * @param float $waitSeconds after that long a caller computes the value itself, and stores nothing
     * @param int $leaseSeconds after that long another caller takes over, so it must outlast the computation
     * @return T
     */
    public function remember(
        string $key,
        callable $compute,
        DateInterval|int|null $ttl = null,
        float $waitSeconds = 5,
        int $leaseSeconds = 30,
    ): mixed {
        if ($leaseSeconds < 1 || !($waitSeconds >= 0)) {
            throw InvalidArgumentException::leaseTimes();
        }
        $key = $this->quietReader ? $this->key($key) : $this->atomicKey($key);
        $value = ($this->quietReader ??= $this->operations->throwing(false)->reader())->get($key, $this);
        if ($value !== $this) {
            return $value;
        }
        $seconds = self::seconds($ttl);
        if ($seconds !== null && $seconds <= 0) {
            return $compute();
        }
        $lease = HeldLeases::take($this->operations, $key, $waitSeconds, $leaseSeconds);
        try {
            $value = $lease->hasValue ? $lease->value : $compute();
            $lease->store($value, $seconds);
            return $value;
        } finally {
            $lease->giveBack();
        }
    }

    /** Stores the value if the key is absent. Of several callers, one gets true. */
    public function add(string $key, mixed $value, DateInterval|int|null $ttl = null): bool
    {
        [$key, $seconds] = [$this->atomicKey($key), self::seconds($ttl)];
        return ($seconds === null || $seconds > 0) && $this->operations->add($key, $value, $seconds);
    }

    /** Returns the new value. An absent counter starts from 0, with that lifetime. On memcached none goes below 0. */
    public function increment(string $key, int $by = 1, DateInterval|int|null $ttl = null): int|false
    {
        $seconds = InvalidArgumentException::unlessPositive(self::seconds($ttl));
        return $this->operations->increment($this->atomicKey($key), $by, true, $seconds);
    }

    /** Gives the key a new lifetime; one of 0 or less deletes it. False if it is absent. */
    public function touch(string $key, DateInterval|int|null $ttl): bool
    {
        [$key, $seconds] = [$this->atomicKey($key), self::seconds($ttl)];
        return $seconds !== null && $seconds <= 0
            ? $this->operations->remove($key)
            : $this->operations->touch($key, $seconds);
    }

    /** Does not wait. Null if the lock is held, or if its server cannot say. It shares its name with the keys. */
    public function lock(string $name, int $seconds): ?Lock
    {
        $owner = bin2hex(random_bytes(16));
        InvalidArgumentException::unlessPositive($seconds);
        $grant = $this->operations->acquireLock($this->atomicKey($name), $owner, $seconds, isNewOwner: true);
        return $grant->outcome === Outcome::Done ? new Lock($this->operations, $name, $owner, $grant->versions) : null;
    }

    /**
     * What this object has seen of each server since it was made.
     *
     * @return array<array{hits: int, misses: int, refusals: int, failures: int, skips: int, repairs: int}>
     */
    public function stats(): array
    {
        return $this->operations->stats();
    }

    private function atomicKey(string $key): string
    {
        return $this->operations->hasAtomicOperations() ? $this->key($key) : throw new Exception(
            'PSR-16 backends have no atomic operations; use ShardedCache::memcached() or ShardedCache::redis()',
        );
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

    /** @return list<string> */
    private function keys(mixed $keys): array
    {
        $checked = [];
        foreach (self::iterable($keys) as $key) {
            $checked[] = is_string($key) && $key !== '' ? $key : $this->key($key);
        }
        // One search of them all is quicker than a search of each.
        $isAnyReserved = $this->reserved !== ''
            && preg_match('/[' . preg_quote($this->reserved, '/') . ']/', implode('', $checked));
        return $isAnyReserved ? array_map($this->key(...), $checked) : $checked;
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

    /** The command runs without PSR-16, so Settings has an exception of its own. */
    private static function settings(#[\SensitiveParameter] mixed ...$arguments): Settings
    {
        try {
            return new Settings(...$arguments);
        } catch (BadSetting $refusal) {
            throw new InvalidArgumentException($refusal->getMessage());
        }
    }

    /** @param array<mixed>|(Closure(string): mixed) $backends */
    private static function connector(
        array|Closure $backends,
        ConsistentHash $ring,
        ?ConsistentHash $previous,
    ): Connector {
        $check = static fn (string $server, mixed $backend): CacheInterface
            => $backend instanceof CacheInterface
                ? $backend
                : throw InvalidArgumentException::backend($server, $backend);
        if (is_array($backends)) {
            foreach ([...$previous?->getServers() ?? [], ...$ring->getServers()] as $server) {
                $backend = $backends[$server] ?? null;
                $backend instanceof Closure || $check($server, $backend);
            }
        }
        return new Psr16Connector($backends, $check);
    }
}
