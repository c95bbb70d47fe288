<?php

declare(strict_types=1);

namespace CHash\Cache;

/** A lock that ShardedCache::lock() has granted. It lasts until it is released or its time is up. */
final class Lock
{
    /**
     * @internal
     * @param array<string, ?string> $versions
     */
    public function __construct(
        private readonly Operations $operations,
        private readonly string $key,
        private readonly string $owner,
        private array $versions,
    ) {
    }

    /** False if it was no longer held. It never releases the lock of a later holder. */
    public function release(): bool
    {
        [$versions, $this->versions] = [$this->versions, []];
        return $this->operations->releaseLock($this->key, $this->owner, $versions);
    }

    /** Makes it last that long from now. False if it was no longer held. */
    public function refresh(int $seconds): bool
    {
        InvalidArgumentException::unlessPositive($seconds);
        return $this->operations->refreshLock($this->key, $this->owner, $seconds);
    }
}
