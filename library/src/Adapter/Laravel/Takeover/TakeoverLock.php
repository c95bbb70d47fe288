<?php

declare(strict_types=1);

namespace CHash\Adapter\Laravel\Takeover;

use CHash\Adapter\Laravel\Entry;
use CHash\Adapter\Laravel\ShardedStore;
use CHash\Cache\Stage;
use Illuminate\Cache\Lock;
use Illuminate\Contracts\Cache\LockProvider;
use Throwable;

/**
 * A lock in the old store and in ours, with one owner.
 *
 * Every stage takes both, the old one first, so of two callers one wins. The first and the last stage then give back
 * the one that they do not use. A neighbour that knows only one store could not release it, and it might never end.
 *
 * @internal
 */
final class TakeoverLock extends Lock
{
    /** The lifetime of the one that is given back, in case its taker dies first. */
    private const BRIEF_SECONDS = 15;

    private readonly Lock $new;
    private readonly Lock $old;

    public function __construct(
        ShardedStore $sharded,
        LockProvider $previous,
        private readonly Stage $stage,
        string $name,
        int $seconds,
        mixed $owner,
    ) {
        parent::__construct($name, $seconds, $owner);
        $this->new = $sharded->lock($name, $stage === Stage::Prepare ? self::BRIEF_SECONDS : $seconds, $this->owner);
        $old = $previous->lock($name, $stage === Stage::Finish ? self::BRIEF_SECONDS : $seconds, $this->owner);
        $this->old = $old instanceof Lock ? $old : throw Entry::mistake('previous', 'has locks of an unknown kind');
    }

    public function acquire(): bool
    {
        // A caller that is bound to fail would hold the old one for a moment, and could make the next caller fail.
        if ($this->stage === Stage::Finish && $this->new->getCurrentOwner()) {
            return false;
        }
        if (!$this->old->acquire()) {
            return false;
        }
        try {
            $isFree = $this->new->acquire();
            if (!$isFree || $this->stage === Stage::Finish) {
                $this->old->release();
            } elseif ($this->stage === Stage::Prepare) {
                $this->new->release();
            }
            return $isFree;
        } catch (Throwable $thrown) {
            $this->giveBack(wasNewTaken: $isFree ?? false);
            throw $thrown;
        }
    }

    public function release(): bool
    {
        try {
            $wasNewHeld = $this->new->release();
        } finally {
            $wasOldHeld = $this->old->release();
        }
        return $wasNewHeld || $wasOldHeld;
    }

    public function refresh(mixed $seconds = null): bool
    {
        $seconds ??= $this->seconds;
        $isOldHeld = $this->old->refresh($seconds);
        return $this->new->refresh($seconds) || $isOldHeld;
    }

    public function forceRelease(): void
    {
        try {
            $this->new->forceRelease();
        } finally {
            $this->old->forceRelease();
        }
    }

    protected function getCurrentOwner(): mixed
    {
        // In the store that this stage does not use, another caller may have the lock for a moment.
        [$first, $second] = $this->stage === Stage::Prepare ? [$this->old, $this->new] : [$this->new, $this->old];
        // @phpstan-ignore return.type (Laravel's own locks give null for a free lock too)
        return $first->getCurrentOwner() ?: $second->getCurrentOwner() ?: null;
    }

    /** Nobody else will release what a caller that gets an exception has taken. */
    private function giveBack(bool $wasNewTaken): void
    {
        foreach ($wasNewTaken ? [$this->new, $this->old] : [$this->old] as $lock) {
            try {
                $lock->release();
            } catch (Throwable) {
                // The first exception says more.
            }
        }
    }
}
