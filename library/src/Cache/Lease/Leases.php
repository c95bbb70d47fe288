<?php

declare(strict_types=1);

namespace CHash\Cache\Lease;

use CHash\Backend\Item;
use CHash\Cache\KeySpace;
use CHash\Cache\Operation\DeleteUnreadable;
use CHash\Cache\Operation\Export;
use CHash\Cache\Operation\GiveBackLease;
use CHash\Cache\Operation\Outcome;
use CHash\Cache\Operation\Replace;
use CHash\Cache\Operation\TakeLease;
use CHash\Cache\Operations;
use CHash\Pool\Location;
use CHash\Pool\Pool;
use Closure;

/**
 * Lets one caller of the whole fleet compute an absent value, while the others wait for it. Without a lease:
 *
 * 1. A reader misses, and reads the source.
 * 2. A writer changes the source, and deletes the key.
 * 3. The reader stores what it has read, and that stays.
 *
 * So the reader reserves the key before it reads the source. Step 2 deletes the reservation, and step 3 needs it.
 *
 * @internal
 */
final class Leases
{
    private const FIRST_PAUSE = 0.001;
    private const LONGEST_PAUSE = 0.01;

    /** A waiter mostly asks for the value, and only this often for the lease. */
    private const SECONDS_BETWEEN_TRIES = 0.05;

    /** Comes before the key in the name of a lease that only chooses the caller, and leaves the key itself alone. */
    private const ASIDE = Location::OURS . 'lease:';

    /**
     * @param Operations $operations that do not throw
     * @param bool $mayReserveKeys false where plain clients may read them
     */
    public function __construct(
        private readonly Pool $pool,
        private readonly Operations $operations,
        private readonly bool $mayReserveKeys,
    ) {
    }

    /** For a key that has just missed. */
    public function take(string $key, float $waitSeconds, int $leaseSeconds): Lease
    {
        $clock = $this->pool->clock;
        $deadline = $clock->now() + $waitSeconds;
        $nextTry = -INF;
        $hasDeleted = false;
        for ($pause = self::FIRST_PAUSE; true; $pause = min(self::LONGEST_PAUSE, 1.5 * $pause)) {
            $isLastRound = $clock->now() >= $deadline;
            if ($isLastRound || $clock->now() >= $nextTry) {
                $nextTry = $clock->now() + self::SECONDS_BETWEEN_TRIES;
                $lease = $this->mayReserveKeys
                    ? $this->tryKey($key, $leaseSeconds)
                    : $this->tryAside($key, $leaseSeconds);
                if ($lease) {
                    return $lease;
                }
            }
            $reading = $this->operations->find($key, trustsStandIns: true);
            if ($reading->isPresent) {
                return new Lease(hasValue: true, value: $reading->value);
            }
            if ($reading->isUnreadable && !$hasDeleted) {
                $this->operations->run(new DeleteUnreadable($this->pool), [$key]);
                $hasDeleted = true;
                $nextTry = -INF;
            } elseif ($reading->isUnreadable) {
                return new Lease(isUnavailable: true);
            } elseif ($isLastRound) {
                return $this->stopWaiting($waitSeconds);
            } else {
                $clock->sleep($pause);
            }
        }
    }

    /**
     * For a value that is renewed while it still serves. The new one is stored only if the key still has the old one's
     * bytes, so it misses a delete after which those were stored again. It is not held if another caller is at it.
     */
    public function takeToRenew(string $key, int $leaseSeconds): Lease
    {
        $take = $this->newTake($leaseSeconds);
        $outcome = $this->aside()->run($take, [$key]);
        $giveBack = fn () => $this->giveBack($this->aside(), $key, $take);
        $export = new Export($this->pool);
        $outcome = $outcome === Outcome::Done ? $this->operations->run($export, [$key]) : $outcome;
        $store = function (mixed $value, ?int $seconds) use ($export, $key): Outcome {
            $replace = new Replace($this->pool, $export->items, $this->item($value), $seconds, isRenewal: true);
            return $this->operations->run($replace, [$key]);
        };
        return self::leaseAfter($outcome, $store, $giveBack) ?? new Lease();
    }

    private function stopWaiting(float $waitSeconds): Lease
    {
        if ($waitSeconds > 0) {
            $this->pool->log()->recurringWarning('a caller has stopped waiting for a value, and computes it too');
        }
        return new Lease();
    }

    /** Null if the key has a value, or another caller has the lease. */
    private function tryKey(string $key, int $leaseSeconds): ?Lease
    {
        $take = $this->newTake($leaseSeconds);
        // memcached may end it a second early.
        $margin = (int) $this->pool->protocol->lifetimeOfAtLeast(0);
        $ends = $this->pool->clock->now() + max(1, $leaseSeconds - $margin);
        $store = fn (mixed $value, ?int $seconds): Outcome => $this->fill($key, $take, $value, $seconds, $ends);
        $giveBack = fn () => $this->giveBack($this->operations, $key, $take);
        return self::leaseAfter($this->operations->run($take, [$key]), $store, $giveBack, $ends);
    }

    /** As tryKey(), but a delete does not end this lease. */
    private function tryAside(string $key, int $leaseSeconds): ?Lease
    {
        $take = $this->newTake($leaseSeconds);
        $store = fn (mixed $value, ?int $seconds): Outcome => $this->add($key, $value, $seconds);
        $giveBack = fn () => $this->giveBack($this->aside(), $key, $take);
        $lease = self::leaseAfter($this->aside()->run($take, [$key]), $store, $giveBack);
        if (!$lease?->isHeld()) {
            return $lease;
        }
        // The last holder may have stored the value since our miss.
        $reading = $this->operations->find($key, trustsStandIns: true);
        if ($reading->isPresent) {
            $lease->giveBack();
            return new Lease(hasValue: true, value: $reading->value);
        }
        if ($reading->isUnreadable) {
            $this->operations->run(new DeleteUnreadable($this->pool), [$key]);
        }
        return $lease;
    }

    /** An add needs the key's first server, and the other copies are to serve without it. */
    private function add(string $key, mixed $value, ?int $seconds): Outcome
    {
        $outcome = $this->operations->tryToAdd($key, $value, $seconds);
        $isSet = $outcome === Outcome::Unknown && $this->operations->set([$key => $value], $seconds);
        return $isSet ? Outcome::Done : $outcome;
    }

    private function fill(string $key, TakeLease $take, mixed $value, ?int $seconds, float $leaseEnds): Outcome
    {
        $replace = new Replace($this->pool, $take->reservations, $this->item($value), $seconds, isRenewal: false);
        $outcome = $this->operations->run($replace, [$key]);
        $take->reservations = $replace->expected;
        if ($outcome === Outcome::Conflict && $this->pool->clock->now() > $leaseEnds) {
            $this->pool->log()->recurringWarning('a value took longer to compute than its lease lasts');
        }
        return $outcome;
    }

    /**
     * Null after a conflict.
     *
     * @param Closure(mixed, ?int): Outcome $store
     * @param Closure(): void $giveBack
     */
    private static function leaseAfter(Outcome $outcome, Closure $store, Closure $giveBack, float $ends = INF): ?Lease
    {
        if ($outcome === Outcome::Done) {
            return new Lease(store: $store, giveBack: $giveBack, mayEndAt: $ends);
        }
        $giveBack();
        return $outcome === Outcome::Conflict ? null : new Lease(isUnavailable: true);
    }

    private function giveBack(Operations $operations, string $key, TakeLease $take): void
    {
        if ($take->reservations) {
            $operations->run(new GiveBackLease($this->pool, $take->reservations), [$key]);
        }
    }

    /** On memcached a lifetime of a second can end at once. */
    private function newTake(int $leaseSeconds): TakeLease
    {
        return new TakeLease($this->pool, max($leaseSeconds, (int) $this->pool->protocol->lifetimeOfAtLeast(1)));
    }

    private function aside(): Operations
    {
        return $this->operations->in(new KeySpace(unhashed: self::ASIDE));
    }

    private function item(mixed $value): Item
    {
        return $this->pool->connector->encode([$value])[0];
    }
}
