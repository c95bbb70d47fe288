<?php

declare(strict_types=1);

namespace CHash\Adapter\Laravel\Leasing;

use CHash\Adapter\Laravel\ShardedStore;
use Closure;

/**
 * Laravel's own methods do the work, and so send their usual events. But they run on a copy of the repository whose
 * store is a LeasedCall.
 *
 * @internal
 */
trait RemembersWithLeases
{
    public function remember(mixed $key, mixed $ttl, Closure $callback): mixed
    {
        return $this->leased(fn (): mixed => parent::remember($key, $ttl, $callback), $ttl);
    }

    /** @return array{mixed, bool} */
    public function rememberWithWarmth(mixed $key, mixed $ttl, Closure $callback): array
    {
        // @phpstan-ignore staticMethod.notFound (only a Laravel that has it calls this)
        return $this->leased(fn (): array => parent::rememberWithWarmth($key, $ttl, $callback), $ttl);
    }

    public function rememberForever(mixed $key, Closure $callback): mixed
    {
        return $this->leased(fn (): mixed => parent::rememberForever($key, $callback));
    }

    /** @param ?array{seconds?: int, owner?: string} $lock */
    public function flexible(
        mixed $key,
        mixed $ttl,
        mixed $callback,
        mixed $lock = null,
        mixed $alwaysDefer = false,
    ): mixed {
        return $this->leased(fn (): mixed => parent::flexible($key, $ttl, $callback, $lock, $alwaysDefer));
    }

    /** Callers would compute in turn for nothing if the lifetime says not to store the value. */
    private function leased(Closure $method, mixed $ttl = null): mixed
    {
        $store = $this->store;
        $isNeverStored = is_numeric($ttl) && $ttl < 1;
        if (!$store instanceof ShardedStore || !$store->leaseTimes || $isNeverStored) {
            return $method();
        }
        $call = new LeasedCall($store);
        $copy = clone $this;
        // @phpstan-ignore assign.propertyType (it passes every method of a store on)
        $copy->store = $call;
        try {
            return $method->call($copy);
        } finally {
            $call->end();
        }
    }
}
