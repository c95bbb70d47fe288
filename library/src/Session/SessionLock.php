<?php

declare(strict_types=1);

namespace CHash\Session;

use CHash\Cache\Operation\Outcome;
use CHash\Cache\Operation\Reading;
use CHash\Cache\Operations;

/**
 * The lock on the one session that a handler has open.
 *
 * @internal
 */
final class SessionLock
{
    private const FIRST_PAUSE = 0.001;
    private const LONGEST_PAUSE = 0.02;
    /** The lock must also last through the write, which may have to wait for a server. */
    private const MARGIN_SECONDS = 3;

    /** The session, if it has been read under this lock before the handler needs it. */
    public ?Reading $reading = null;

    private ?string $key = null;
    private string $owner = '';
    /** @var array<string, ?string> */
    private array $versions = [];
    /** If that has taken it. */
    private ?LockShortcut $shortcut = null;

    private float $takenAt = 0;
    /** The process that took it. A forked child has a copy of this object, but not the lock. */
    private int|false $process = false;

    public function __construct(
        private readonly Operations $operations,
        private readonly int $seconds,
        private readonly float $waitSeconds,
    ) {
    }

    /** For a caller that never closes the session. */
    public function __destruct()
    {
        $this->release();
    }

    /** A conflict means that another holds it, and that the wait is over. */
    public function acquire(string $id): Outcome
    {
        if ($this->isStillHeld($id)) {
            return Outcome::Done;
        }
        // The parent may be waiting for this process to end.
        $waitSeconds = $this->isParents($id) ? 0 : $this->waitSeconds;
        $clock = $this->operations->clock();
        $deadline = $clock->now() + $waitSeconds;
        if ($this->tryAtOnce($id)) {
            return Outcome::Done;
        }
        // The try may yet arrive at a server that has not answered, or be noted as given up.
        $this->owner = bin2hex(random_bytes(16));
        for ($pause = self::FIRST_PAUSE; true; $pause = min(self::LONGEST_PAUSE, 1.5 * $pause)) {
            $this->takenAt = $clock->now();
            $grant = $this->operations->acquireLock($this->keyOf($id), $this->owner, $this->seconds, isNewOwner: true);
            if ($grant->outcome === Outcome::Done) {
                $this->key = $this->keyOf($id);
                $this->versions = $grant->versions;
                $this->process = getmypid();
            }
            if ($grant->outcome !== Outcome::Conflict || $clock->now() >= $deadline) {
                return $grant->outcome;
            }
            $clock->sleep($pause);
        }
    }

    /** It does not wait, and may fail though the lock is free. */
    public function tryAtOnce(string $id): bool
    {
        $this->release();
        $this->key = $this->keyOf($id);
        $this->owner = bin2hex(random_bytes(16));
        $this->process = getmypid();
        $this->takenAt = $this->operations->clock()->now();
        $shortcut = new LockShortcut($this->operations, $id, $this->key, $this->owner);
        if (!$shortcut->take($this->seconds)) {
            [$key, $this->key] = [$this->key, null];
            if ($shortcut->hasAsked) {
                $this->operations->abandonLock($key, $this->owner);
            }
            return false;
        }
        $this->shortcut = $shortcut;
        $this->reading = $shortcut->reading;
        return true;
    }

    /**
     * Stores the session and releases its lock, in one request to each server. If that is unfinished, the lock stays
     * wherever it still is, for finishWrite().
     *
     * @param ?string $bytes null to prolong it
     */
    public function releaseWith(string $id, ?string $bytes, ?int $seconds): Handover
    {
        if (!$this->shortcut || $this->key !== $this->keyOf($id) || $this->isInherited() || !$this->hasTimeLeft()) {
            return Handover::NotTried;
        }
        $handover = $this->shortcut->releaseWith($bytes, $seconds);
        if ($handover === Handover::Done) {
            $this->key = $this->shortcut->isReleased ? null : $this->key;
            $this->release();
        }
        return $handover;
    }

    /** Ends an unfinished handover, and the lock. A conflict means that it cannot be done under this lock. */
    public function finishWrite(string $id, string $bytes, ?int $seconds): Outcome
    {
        $takenBy = $this->shortcut->takenBy ?? [];
        $outcome = $this->operations->finishWrite($id, $bytes, $seconds, $takenBy, $this->owner);
        $this->release();
        return $outcome;
    }

    /** It asks the servers only when the lock's time is nearly up, and then renews it. */
    public function isStillHeld(string $id): bool
    {
        if ($this->key !== $this->keyOf($id) || $this->isInherited()) {
            return false;
        }
        return $this->hasTimeLeft() || $this->refresh($this->key);
    }

    /** Whether it was taken before this process was forked. */
    public function isParents(string $id): bool
    {
        return $this->key === $this->keyOf($id) && $this->isInherited();
    }

    public function release(): void
    {
        [$key, $this->key] = [$this->key, null];
        if ($key !== null && !$this->isInherited() && !$this->shortcut?->release()) {
            $this->operations->releaseLock($key, $this->owner, $this->versions);
        }
        $this->versions = [];
        $this->shortcut = $this->reading = null;
    }

    private function hasTimeLeft(): bool
    {
        return $this->operations->clock()->now() - $this->takenAt < $this->seconds - self::MARGIN_SECONDS;
    }

    /** That gives it new versions, which the shortcut does not know. */
    private function refresh(string $key): bool
    {
        $this->shortcut = null;
        return $this->operations->refreshLock($key, $this->owner, $this->seconds);
    }

    private function isInherited(): bool
    {
        return $this->process !== getmypid();
    }

    private function keyOf(string $id): string
    {
        return $this->operations->sessionLockOf($id);
    }
}
