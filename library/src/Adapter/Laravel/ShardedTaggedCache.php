<?php

declare(strict_types=1);

namespace CHash\Adapter\Laravel;

use CHash\Adapter\Laravel\Leasing\RemembersWithLeases;
use CHash\Adapter\Laravel\Leasing\SharedTagSet;
use Closure;
use Illuminate\Cache\TaggedCache;
use Illuminate\Cache\TagSet;

/**
 * Laravel makes up a tag's id when it cannot read it, and ignores whether that is stored. A flush, or a write under
 * such an id, would seem to have worked, and the old value would be read once the tag's server is back.
 *
 * @internal
 */
final class ShardedTaggedCache extends TaggedCache
{
    use RemembersWithLeases;

    /** @param array<mixed> $names */
    public function __construct(private readonly ShardedStore $sharded, array $names)
    {
        $tags = $sharded->leaseTimes ? new SharedTagSet($sharded, $names) : new TagSet($sharded, $names);
        parent::__construct($sharded, $tags);
    }

    public function flush(): bool
    {
        return (bool) $this->underStoredIds(fn () => parent::flush());
    }

    /** @param mixed $key */
    public function put(mixed $key, mixed $value, mixed $ttl = null): bool
    {
        return (bool) $this->underStoredIds(fn () => parent::put($key, $value, $ttl));
    }

    public function forever(mixed $key, mixed $value): bool
    {
        return (bool) $this->underStoredIds(fn () => parent::forever($key, $value));
    }

    /** @param mixed $key */
    public function add(mixed $key, mixed $value, mixed $ttl = null): bool
    {
        return (bool) $this->underStoredIds(fn () => parent::add($key, $value, $ttl));
    }

    public function increment(mixed $key, mixed $value = 1): int|bool
    {
        return $this->underStoredIds(fn () => parent::increment($key, $value));
    }

    public function decrement(mixed $key, mixed $value = 1): int|bool
    {
        return $this->underStoredIds(fn () => parent::decrement($key, $value));
    }

    /** @param list<mixed> $keys as for ShardedStore::discard() */
    public function discard(array $keys): bool
    {
        $discard = fn (): bool => $this->sharded->discard(array_map($this->taggedItemKey(...), $keys));
        return (bool) $this->underStoredIds($discard);
    }

    /** @param Closure(): (int|bool) $write */
    private function underStoredIds(Closure $write): int|bool
    {
        $failures = $this->sharded->failedForevers;
        $result = $write();
        return $this->sharded->failedForevers === $failures ? $result : false;
    }
}
