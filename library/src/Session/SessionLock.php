<?php

declare(strict_types=1);

namespace CHash\Session;

use CHash\Cache\Operation\Outcome;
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

    private ?string $key = null;
    private string $owner = '';
    /** @var array<string, ?string> */
    private array $versions = [];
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
        $this->release();
        $clock = $this->operations->clock();
        $deadline = $clock->now() + $waitSeconds;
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

    /** It asks the servers only when the lock's time is nearly up, and then renews it. */
    public function isStillHeld(string $id): bool
    {
        if ($this->key !== $this->keyOf($id) || $this->isInherited()) {
            return false;
        }
        $age = $this->operations->clock()->now() - $this->takenAt;
        return $age < $this->seconds - self::MARGIN_SECONDS
            || $this->operations->refreshLock($this->key, $this->owner, $this->seconds);
    }

    /** Whether it was taken before this process was forked. */
    public function isParents(string $id): bool
    {
        return $this->key === $this->keyOf($id) && $this->isInherited();
    }

    public function release(): void
    {
        [$key, $this->key] = [$this->key, null];
        if ($key !== null && !$this->isInherited()) {
            $this->operations->releaseLock($key, $this->owner, $this->versions);
        }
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
