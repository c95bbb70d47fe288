<?php

declare(strict_types=1);

namespace CHash\Cache\Lease;

use CHash\Cache\Operation\Outcome;
use Closure;

/**
 * What a caller gets after a miss: the value after all, the right to store the one that it computes, or neither.
 *
 * @internal
 */
final class Lease
{
    /** A forked child has a copy of this object, but not the lease. */
    private readonly int|false $process;

    /**
     * @param ?Closure(mixed, ?int): Outcome $store takes the value and its lifetime
     * @param ?Closure(): void $giveBack
     * @param bool $isUnavailable whether the servers give no lease to any caller
     * @param float $mayEndAt by the cache's clock, when the servers may drop a reservation that store() needs
     */
    public function __construct(
        public readonly bool $hasValue = false,
        public readonly mixed $value = null,
        private ?Closure $store = null,
        private ?Closure $giveBack = null,
        public readonly bool $isUnavailable = false,
        public readonly float $mayEndAt = INF,
    ) {
        $this->process = getmypid();
    }

    public function isHeld(): bool
    {
        return $this->store !== null;
    }

    /** It ends the lease, unless it throws. A conflict means that the lease had ended before, or was never held. */
    public function store(mixed $value, ?int $seconds): Outcome
    {
        $outcome = $this->store && $this->process === getmypid()
            ? ($this->store)($value, $seconds)
            : Outcome::Conflict;
        $this->giveBack();
        return $outcome;
    }

    /** Lets the next caller take over. It does nothing once the lease has ended. */
    public function giveBack(): void
    {
        $giveBack = $this->giveBack;
        $this->store = $this->giveBack = null;
        if ($giveBack && $this->process === getmypid()) {
            $giveBack();
        }
    }
}
