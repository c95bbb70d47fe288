<?php

declare(strict_types=1);

namespace CHash\Adapter\Laravel;

use CHash\Cache\Operation\Outcome;
use CHash\Cache\Operations;
use Illuminate\Cache\Lock;
use Illuminate\Cache\MemcachedLock;

/**
 * Laravel's lock on a sharded cache. It is a MemcachedLock because ShardedStore::lock() promises one.
 *
 * @internal
 */
final class ShardedLock extends MemcachedLock
{
    /** @var array<string, ?string> */
    private array $versions = [];
    private bool $isNewOwner;

    public function __construct(private readonly Operations $operations, string $name, int $seconds, mixed $owner)
    {
        Lock::__construct($name, $seconds, $owner);
        $this->isNewOwner = $owner === null;
    }

    public function acquire(): bool
    {
        $seconds = max(0, $this->seconds) ?: null;
        $grant = $this->operations->acquireLock($this->name, (string) $this->owner, $seconds, $this->isNewOwner);
        $this->isNewOwner = $this->isNewOwner && $grant->outcome !== Outcome::Done;
        $this->versions = $grant->versions ?: $this->versions;
        return $grant->outcome === Outcome::Done;
    }

    public function release(): bool
    {
        [$versions, $this->versions] = [$this->versions, []];
        return $this->operations->releaseLock($this->name, (string) $this->owner, $versions);
    }

    public function refresh(mixed $seconds = null): bool
    {
        $seconds = max(0, (int) ($seconds ?? $this->seconds));
        return $this->operations->refreshLock($this->name, (string) $this->owner, $seconds ?: null);
    }

    public function forceRelease(): void
    {
        $this->operations->delete([$this->name]);
    }

    protected function getCurrentOwner(): mixed
    {
        $owner = $this->operations->ownerOfLock($this->name);
        return $owner === (string) $this->owner ? $this->owner : $owner;
    }
}
