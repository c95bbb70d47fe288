<?php

declare(strict_types=1);

namespace CHash\Adapter\Laravel;

use CHash\Backend\Status;
use CHash\Cache\Router;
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

    public function __construct(private readonly Router $router, string $name, int $seconds, mixed $owner)
    {
        Lock::__construct($name, $seconds, $owner);
    }

    public function acquire(): bool
    {
        $result = $this->router->locks()->acquire($this->name, (string) $this->owner, max(0, $this->seconds) ?: null);
        $this->versions = $result->value ?: $this->versions;
        return $result->status === Status::Hit;
    }

    public function release(): bool
    {
        [$versions, $this->versions] = [$this->versions, []];
        return $this->router->locks()->release($this->name, (string) $this->owner, $versions);
    }

    public function refresh(mixed $seconds = null): bool
    {
        $seconds = max(0, (int) ($seconds ?? $this->seconds));
        return $this->router->locks()->refresh($this->name, (string) $this->owner, $seconds ?: null);
    }

    public function forceRelease(): void
    {
        $this->router->writer()->delete([$this->name]);
    }

    protected function getCurrentOwner(): mixed
    {
        $owner = $this->router->locks()->owner($this->name);
        return $owner === (string) $this->owner ? $this->owner : $owner;
    }
}
