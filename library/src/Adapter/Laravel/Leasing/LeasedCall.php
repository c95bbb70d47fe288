<?php

declare(strict_types=1);

namespace CHash\Adapter\Laravel\Leasing;

use CHash\Adapter\Laravel\ShardedStore;
use CHash\Cache\Lease\Lease;
use CHash\Cache\Operation\Outcome;
use Illuminate\Support\Carbon;

/**
 * Stands for the store during one call of remember() or flexible(). The first key that is read is leased if it is
 * absent, and the first write fills that lease. It does so whatever its key, since a tag may have been flushed
 * meanwhile. Everything else goes to the store.
 *
 * @internal
 */
final class LeasedCall
{
    private ?string $key = null;

    /** Until the first write. */
    private ?Lease $lease = null;

    private bool $hasWaited = false;

    public function __construct(private readonly ShardedStore $store)
    {
    }

    /** @param list<mixed> $arguments */
    public function __call(string $method, array $arguments): mixed
    {
        return $this->store->$method(...$arguments);
    }

    public function get(mixed $key): mixed
    {
        if ($this->key !== null) {
            return $this->timeOfValue($this->store->get($key));
        }
        $this->key = (string) $key;
        $value = $this->store->getOr($this->key, $this);
        return $value === $this || $value === null ? $this->afterMiss($this->key, hasNull: $value === null) : $value;
    }

    /**
     * flexible() reads a value and the time when it was stored.
     *
     * @param array{string, string} $keys
     * @return array<mixed>
     */
    public function many(array $keys): array
    {
        [$key, $timeKey] = $keys;
        $values = $this->store->many($keys);
        if ($values[$key] !== null) {
            $this->key = (string) $key;
            return $values;
        }
        $value = $this->get($key);
        $this->hasWaited = $value !== null;
        return [$key => $value, $timeKey => $this->timeOfValue($values[$timeKey])];
    }

    public function put(mixed $key, mixed $value, mixed $seconds): bool
    {
        return $this->lease ? $this->fill($this->lease, $value, $seconds) : $this->store->put($key, $value, $seconds);
    }

    public function forever(mixed $key, mixed $value): bool
    {
        return $this->lease ? $this->fill($this->lease, $value, null) : $this->store->forever($key, $value);
    }

    /** @param array<mixed> $values flexible()'s: a value, and the time */
    public function putMany(array $values, mixed $seconds): bool
    {
        if (!$this->lease) {
            return $this->store->putMany($values, $seconds);
        }
        // A value without its time counts as a miss, so the time goes first.
        $isTimeStored = $this->store->putMany(array_slice($values, 1, preserve_keys: true), $seconds);
        return $this->put($this->key, current($values), $seconds) && $isTimeStored;
    }

    public function end(): void
    {
        $this->lease?->giveBack();
        $this->lease = null;
        $this->hasWaited = false;
    }

    private function afterMiss(string $key, bool $hasNull): mixed
    {
        $lease = $hasNull ? new Lease(hasValue: true) : $this->store->lease($key);
        $this->hasWaited = $lease->value !== null;
        $this->lease = $this->hasWaited ? null : $lease;
        return $lease->value;
    }

    /** The caller that we have waited for may not have written the time yet. */
    private function timeOfValue(mixed $stored): mixed
    {
        return $this->hasWaited ? Carbon::now()->getTimestamp() : $stored;
    }

    /**
     * To Laravel a stored null is a miss. Callers would wait for each other in turn if that took a lease, so it takes
     * none. When the result is no longer null, the key is deleted, and the next caller leases it.
     */
    private function fill(Lease $lease, mixed $value, ?int $seconds): bool
    {
        $isStored = $lease->hasValue ? $value === null : $lease->store($value, $seconds) === Outcome::Done;
        $this->lease = null;
        if ($lease->hasValue && !$isStored) {
            $this->store->discard([$this->key]);
        }
        return $isStored;
    }
}
