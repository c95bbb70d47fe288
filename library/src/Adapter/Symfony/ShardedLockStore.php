<?php

declare(strict_types=1);

namespace CHash\Adapter\Symfony;

use CHash\Cache\KeySpace;
use CHash\Cache\Operation\Outcome;
use CHash\Cache\Operations;
use CHash\Cache\ShardedCache;
use CHash\Cache\UnavailableException;
use Closure;
use Symfony\Component\Lock\Exception\InvalidArgumentException;
use Symfony\Component\Lock\Exception\InvalidTtlException;
use Symfony\Component\Lock\Exception\LockConflictedException;
use Symfony\Component\Lock\Exception\LockStorageException;
use Symfony\Component\Lock\Key;
use Symfony\Component\Lock\PersistingStoreInterface;

/**
 * A store for Symfony's Lock component. A conflict always means that the servers have said so: when they cannot say,
 * it throws LockStorageException. Symfony's Lock does the waiting, and checks that a lock has not expired meanwhile.
 */
final class ShardedLockStore implements PersistingStoreInterface
{
    /** No pool's namespace can have an "@", so no pool's prefix covers a lock. */
    private const PREFIX = 'lock@';
    /** Ten years. memcached cannot count much further. */
    private const MOST_SECONDS = 315_360_000;

    private readonly Operations $operations;

    /** @param float $initialTtl how long a lock lasts that was created with no lifetime */
    public function __construct(ShardedCache $cache, private readonly float $initialTtl = 300.0)
    {
        if (!$cache->operations->hasAtomicOperations()) {
            throw new InvalidArgumentException('Locks need a cache from ShardedCache::memcached() or ::redis()');
        }
        self::wholeSeconds($initialTtl);
        $this->operations = $cache->operations->in(new KeySpace(self::PREFIX))->throwing(true);
    }

    public function save(Key $key): void
    {
        $seconds = self::wholeSeconds($this->initialTtl);
        $key->reduceLifetime($this->initialTtl);
        $grant = self::ask(fn () => $this->operations->acquireLock(self::name($key), self::owner($key), $seconds));
        if ($grant->outcome === Outcome::Done) {
            return;
        }
        // The holder may be this very key.
        if (!$this->exists($key)) {
            throw new LockConflictedException();
        }
        $this->putOffExpiration($key, $this->initialTtl);
    }

    public function putOffExpiration(Key $key, float $ttl): void
    {
        $seconds = self::wholeSeconds($ttl);
        $key->reduceLifetime($ttl);
        if (!self::ask(fn () => $this->operations->refreshLock(self::name($key), self::owner($key), $seconds))) {
            throw new LockConflictedException();
        }
    }

    public function delete(Key $key): void
    {
        self::ask(fn () => $this->operations->releaseLock(self::name($key), self::owner($key), []));
    }

    public function exists(Key $key): bool
    {
        return self::ask(fn () => $this->operations->ownerOfLock(self::name($key))) === self::owner($key);
    }

    /**
     * @template T
     * @param Closure(): T $operation
     * @return T
     */
    private static function ask(Closure $operation): mixed
    {
        try {
            return $operation();
        } catch (UnavailableException $cause) {
            throw new LockStorageException($cause->getMessage(), 0, $cause);
        }
    }

    private static function name(Key $key): string
    {
        return self::PREFIX . $key;
    }

    /** The key keeps it, so that a serialized key still owns its lock. */
    private static function owner(Key $key): string
    {
        if (!$key->hasState(self::class)) {
            $key->setState(self::class, bin2hex(random_bytes(16)));
        }
        return $key->getState(self::class);
    }

    private static function wholeSeconds(float $ttl): int
    {
        return $ttl > 0
            ? (int) min(ceil($ttl), self::MOST_SECONDS)
            : throw new InvalidTtlException("A lock's lifetime must be above 0 seconds, $ttl given");
    }
}
