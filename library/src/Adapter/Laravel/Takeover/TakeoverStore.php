<?php

declare(strict_types=1);

namespace CHash\Adapter\Laravel\Takeover;

use CHash\Adapter\Laravel\ShardedStore;
use CHash\Adapter\Laravel\ShardedTaggedCache;
use CHash\Cache\ShardedCache;
use CHash\Cache\Stage;
use Closure;
use Illuminate\Cache\RedisStore;
use Illuminate\Cache\Repository;
use Illuminate\Cache\TaggableStore;
use Illuminate\Cache\TaggedCache;
use Illuminate\Cache\TagSet;
use Illuminate\Contracts\Cache\Lock as AnyLock;
use Illuminate\Contracts\Cache\LockProvider;
use Illuminate\Contracts\Cache\Store;

/**
 * Laravel's cache on its way from another store. It uses that store as the application did, and knows none of its
 * formats. Nothing is copied, since a store does not tell a value's lifetime.
 *
 * @internal
 */
final class TakeoverStore extends TaggableStore implements LockProvider
{
    /** These have no events, since the application's own repository sends them. */
    private Repository $new;
    private Repository $old;
    private mixed $lastCounter = null;

    /** @param ?array<mixed> $tags if it is the store of a tagged cache */
    public function __construct(
        private ShardedStore $sharded,
        private Store $previous,
        private readonly Stage $stage,
        private readonly ?array $tags = null,
    ) {
        $this->openSides();
    }

    /** Laravel's session drivers clone their store, and then change it. */
    public function __clone()
    {
        $this->sharded = clone $this->sharded;
        $this->previous = clone $this->previous;
        $this->openSides();
    }

    public function get(mixed $key): mixed
    {
        return match ($this->stage) {
            Stage::Prepare => $this->old->get($key),
            Stage::Overlap => $this->new->get($key) ?? $this->old->get($key),
            Stage::Finish => $this->new->get($key),
        };
    }

    /**
     * @param array<int|string> $keys
     * @return array<mixed>
     */
    public function many(array $keys): array
    {
        $values = ($this->stage === Stage::Prepare ? $this->old : $this->new)->many(array_values($keys));
        $missing = $this->stage === Stage::Overlap ? array_keys($values, null, true) : [];
        return $missing ? array_replace($values, $this->old->many($missing)) : $values;
    }

    public function put(mixed $key, mixed $value, mixed $seconds): bool
    {
        $put = static fn (Repository $side): bool => (bool) $side->put($key, $value, $seconds);
        $isCounter = is_int($value) && $key === $this->lastCounter;
        return $this->write([$key], $isCounter ? $this->asDigits($put) : $put);
    }

    /** @param array<mixed> $values */
    public function putMany(array $values, mixed $seconds): bool
    {
        $put = static fn (Repository $side): bool => (bool) $side->putMany($values, $seconds);
        return $this->write(array_keys($values), $put);
    }

    public function forever(mixed $key, mixed $value): bool
    {
        return $this->write([$key], static fn (Repository $side): bool => (bool) $side->forever($key, $value));
    }

    public function add(mixed $key, mixed $value, mixed $seconds): bool
    {
        $add = static fn (Repository $side): bool => (bool) $side->add($key, $value, $seconds);
        $add = $value === 0 ? $this->asDigits($add) : $add;
        $first = $this->stage === Stage::Prepare ? $this->old : $this->new;
        if (($this->stage === Stage::Overlap && $this->old->has($key)) || !$add($first)) {
            return false;
        }
        $isAdded = false;
        try {
            return $isAdded = $this->stage === Stage::Overlap ? $add($this->old) : $this->discardFromUnused($key);
        } finally {
            $isAdded || $first->forget($key);
        }
    }

    /** Two stores cannot count together, so the old one does until the last stage. */
    public function increment(mixed $key, mixed $value = 1): int|false
    {
        return $this->count($key, static fn (Repository $side): mixed => $side->increment($key, $value));
    }

    public function decrement(mixed $key, mixed $value = 1): int|false
    {
        return $this->count($key, static fn (Repository $side): mixed => $side->decrement($key, $value));
    }

    public function touch(mixed $key, mixed $seconds): bool
    {
        // @phpstan-ignore method.notFound (only a Laravel that has it calls this)
        $touch = static fn (Repository $side): bool => (bool) $side->touch($key, $seconds);
        if ($this->stage !== Stage::Overlap) {
            return $touch($this->stage === Stage::Prepare ? $this->old : $this->new) && $this->discardFromUnused($key);
        }
        $isInOld = $touch($this->old);
        // Ours also gives false if it has failed, and may then have a value that lasts too long.
        return $touch($this->new) || ($isInOld && $this->discardNew([$key]));
    }

    public function forget(mixed $key): bool
    {
        $wasInOld = $this->old->forget($key);
        return $this->stage === Stage::Prepare || ($wasInOld && $this->stage === Stage::Overlap)
            ? $this->discardNew([$key]) && $wasInOld
            : $this->new->forget($key);
    }

    public function flush(): bool
    {
        $flush = static fn (Repository $side): bool
            => (bool) ($side instanceof TaggedCache ? $side->flush() : $side->clear());
        $isOldFlushed = $flush($this->old);
        return $flush($this->new) && $isOldFlushed;
    }

    /** An old store that has no tags has no tagged values either. */
    public function tags(mixed $names): TaggedCache
    {
        $names = is_array($names) ? $names : func_get_args();
        if (!method_exists($this->previous, 'tags')) {
            return $this->sharded->tags($names);
        }
        $store = new self($this->sharded, $this->previous, $this->stage, $names);
        return new TakeoverTaggedCache($store, new TagSet($store, $names));
    }

    public function lock(mixed $name, mixed $seconds = 0, mixed $owner = null): AnyLock
    {
        return $this->previous instanceof LockProvider
            ? new TakeoverLock($this->sharded, $this->previous, $this->stage, (string) $name, (int) $seconds, $owner)
            : $this->sharded->lock($name, $seconds, $owner);
    }

    public function restoreLock(mixed $name, mixed $owner): AnyLock
    {
        return $this->lock($name, 0, $owner);
    }

    public function getPrefix(): string
    {
        return $this->sharded->getPrefix();
    }

    public function setPrefix(mixed $prefix): void
    {
        $this->sharded->setPrefix($prefix);
        method_exists($this->previous, 'setPrefix') && $this->previous->setPrefix($prefix);
    }

    /** Laravel's `redis` session driver calls this on its store. */
    public function setConnection(mixed $connection): void
    {
        $this->previous instanceof RedisStore && $this->previous->setConnection($connection);
    }

    public function getCache(): ShardedCache
    {
        return $this->sharded->getCache();
    }

    public function sharded(): ShardedStore
    {
        return $this->sharded;
    }

    private function openSides(): void
    {
        $this->new = new Repository($this->sharded);
        $this->old = new Repository($this->previous);
        if ($this->tags !== null) {
            $this->new = $this->new->tags($this->tags);
            $this->old = $this->old->tags($this->tags);
        }
    }

    /**
     * With ours written first, a write that meets one of the first stage cannot leave the two stores apart.
     *
     * @param list<mixed> $keys
     * @param Closure(Repository): bool $write
     */
    private function write(array $keys, Closure $write): bool
    {
        if ($this->stage === Stage::Prepare) {
            $isWritten = $write($this->old);
            return $this->discardNew($keys) && $isWritten;
        }
        $isWritten = $write($this->new);
        if ($this->stage === Stage::Overlap) {
            return $write($this->old) && $isWritten;
        }
        array_map($this->old->forget(...), $keys);
        return $isWritten;
    }

    /** For the first and the last stage. The old store cannot tell a failure from a miss, unless it throws. */
    private function discardFromUnused(mixed $key): bool
    {
        if ($this->stage === Stage::Prepare) {
            return $this->discardNew([$key]);
        }
        $this->old->forget($key);
        return true;
    }

    /** @param Closure(Repository): mixed $count */
    private function count(mixed $key, Closure $count): int|false
    {
        $this->lastCounter = $key;
        $result = $count($this->stage === Stage::Finish ? $this->new : $this->old);
        if (!is_numeric($result)) {
            return false;
        }
        if ($this->stage === Stage::Finish) {
            $this->old->forget($key);
            return (int) $result;
        }
        return $this->discardNew([$key]) ? (int) $result : false;
    }

    /** @param list<mixed> $keys */
    private function discardNew(array $keys): bool
    {
        return $this->new instanceof ShardedTaggedCache ? $this->new->discard($keys) : $this->sharded->discard($keys);
    }

    /**
     * Redis cannot count with what phpredis has serialized or compressed. Laravel's rate limiter turns those off to
     * add a counter, or to put one that it has just incremented, but only if it sees the stock store.
     *
     * @param Closure(Repository): bool $write
     * @return Closure(Repository): bool
     */
    private function asDigits(Closure $write): Closure
    {
        return static function (Repository $side) use ($write): bool {
            $store = $side->getStore();
            $connection = $store instanceof RedisStore && !$side instanceof TaggedCache ? $store->connection() : null;
            return $connection && method_exists($connection, 'withoutSerializationOrCompression')
                ? $connection->withoutSerializationOrCompression(static fn (): bool => $write($side))
                : $write($side);
        };
    }
}
