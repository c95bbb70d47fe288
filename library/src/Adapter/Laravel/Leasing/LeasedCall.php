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

    /** flexible() also reads the time at which the value was stored. */
    private ?string $timeKey = null;

    /** Until the first write. */
    private ?Lease $lease = null;

    private bool $hasWaited = false;
    private bool $isRenewal = false;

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
        if ($this->key === null) {
            $this->key = (string) $key;
            $value = $this->store->getOr($this->key, $this);
            return $value === $this || $value === null ? $this->afterMiss(hasNull: $value === null) : $value;
        }
        $value = $this->store->get($key);
        return $this->timeKey === null ? $this->time((string) $key, $value) : $value;
    }

    /**
     * @param array{string, string} $keys flexible()'s
     * @return array<mixed>
     */
    public function many(array $keys): array
    {
        [$key, $timeKey] = $keys;
        [$value, $time] = array_values($this->store->many($keys));
        if ($value === null) {
            $value = $this->get($key);
            $this->hasWaited = $value !== null;
        }
        $this->key = (string) $key;
        return [$key => $value, $timeKey => $this->time($timeKey, $time)];
    }

    public function put(mixed $key, mixed $value, mixed $seconds): bool
    {
        if (!$this->lease) {
            return $this->store->put($key, $value, $seconds);
        }
        // A value without its time is computed anew, so the time goes first, unless an old value would get it.
        $putTime = fn (): bool => $this->timeKey === null || $this->store->put($this->timeKey, self::now(), $seconds);
        $lease = $this->lease;
        $hasTime = $this->isRenewal || $putTime();
        return $this->fill($lease, $value, $seconds) && ($this->isRenewal ? $putTime() : $hasTime);
    }

    public function forever(mixed $key, mixed $value): bool
    {
        return $this->lease ? $this->fill($this->lease, $value, null) : $this->store->forever($key, $value);
    }

    /** @param array<mixed> $values flexible()'s: a value, and its time */
    public function putMany(array $values, mixed $seconds): bool
    {
        return $this->lease
            ? $this->put($this->key, current($values), $seconds)
            : $this->store->putMany($values, $seconds);
    }

    public function end(): void
    {
        $this->lease?->giveBack();
        $this->lease = null;
    }

    private function afterMiss(bool $hasNull): mixed
    {
        $lease = $hasNull ? new Lease(hasValue: true) : $this->store->lease((string) $this->key, isRenewal: false);
        $this->hasWaited = $lease->value !== null;
        $this->lease = $this->hasWaited ? null : $lease;
        return $lease->value;
    }

    /** Laravel computes a value anew that has no time. */
    private function time(string $timeKey, mixed $stored): mixed
    {
        $this->timeKey = $timeKey;
        if ($this->hasWaited) {
            return self::now();
        }
        if ($stored === null && !$this->lease) {
            $this->isRenewal = true;
            $this->lease = $this->store->lease((string) $this->key, isRenewal: true);
        }
        return $stored;
    }

    private static function now(): int
    {
        return Carbon::now()->getTimestamp();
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
