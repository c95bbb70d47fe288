<?php

declare(strict_types=1);

namespace CHash\Session;

use CHash\Backend\Reply;
use CHash\Backend\Verb;
use CHash\Cache\Operation\Outcome;
use CHash\Cache\Operation\Reading;
use CHash\Cache\Operations;
use CHash\Pool\Replies;

/**
 * The lock on the one session that a handler has open.
 *
 * While its servers are well, it is taken on all of them at once. If they are the session's too, the read goes with
 * the lock, and the write with the release. Each server keeps that order, so whoever gets the lock there next finds
 * the write.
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
    /** @var array<string> by server, the lock's versions, if the shortcut can release it */
    private array $shortcutVersions = [];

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
        $shortcut = $this->operations->shortcut();
        $key = $this->keyOf($id);
        $this->takenAt = $this->operations->clock()->now();
        $servers = $shortcut->begin($key, isAtomic: true);
        if (!$servers) {
            return false;
        }
        $this->key = $key;
        $this->owner = bin2hex(random_bytes(16));
        $this->process = getmypid();
        $homes = $shortcut->serversOf($id);
        $arguments = array_fill_keys($servers, [$this->owner, null]);
        $source = array_values(array_intersect($shortcut->upToDateAmong($homes), $servers))[0] ?? null;
        if ($source !== null) {
            $arguments[$source][1] = $this->operations->nameOf($id);
        }
        if (!$shortcut->write(Verb::Lock, $key, $arguments, $this->operations->lockLifetime($this->seconds))) {
            $this->release();
            return false;
        }
        $versions = [];
        foreach ($shortcut->replies as $server => $reply) {
            $versions[$server] = current($reply->hits)[0];
        }
        $this->shortcutVersions = in_array(null, $versions, true) ? [] : $versions;
        $bytes = $source === null ? null : current($shortcut->replies[$source]->hits)[1];
        // Another copy may have what this one lacks.
        if ($bytes !== null || ($source !== null && count($homes) === 1)) {
            $this->reading = new Reading($bytes !== null, $bytes === null, $bytes);
        }
        return true;
    }

    /**
     * Stores the session and releases its lock, in one request to each server.
     *
     * @param ?string $bytes null to prolong it
     */
    public function releaseWith(string $id, ?string $bytes, ?int $seconds): Handover
    {
        if (!$this->shortcutVersions || $this->key !== $this->keyOf($id) || $this->isInherited() || !$this->isFresh()) {
            return Handover::NotTried;
        }
        $shortcut = $this->operations->shortcut();
        $homes = array_flip($shortcut->begin($id, isAtomic: true));
        if (count($homes) !== count($this->shortcutVersions) || array_diff_key($homes, $this->shortcutVersions)) {
            return Handover::NotTried;
        }
        if ($this->unlock($this->key, $this->operations->nameOf($id), $bytes, $seconds)) {
            $this->key = null;
            return Handover::Done;
        }
        $replies = new Replies($shortcut->replies);
        $misses = array_filter($shortcut->replies, static fn (Reply $reply) => !$reply->hits && !$reply->hasFailed);
        $isOwner = $this->operations->ownerOfLock($this->key) === $this->owner;
        if (!$isOwner || !$this->refresh($this->key)) {
            $this->release();
        }
        $hasRunOut = $this->operations->clock()->now() - $this->takenAt >= $this->seconds;
        return match (true) {
            $replies->hasHit() && !$misses && !$hasRunOut => Handover::InPart,
            $replies->hasRefusal() && !$replies->hasHit() && !$replies->hasFailure() => Handover::Refused,
            default => Handover::Unknown,
        };
    }

    /** It asks the servers only when the lock's time is nearly up, and then renews it. */
    public function isStillHeld(string $id): bool
    {
        if ($this->key !== $this->keyOf($id) || $this->isInherited()) {
            return false;
        }
        return $this->isFresh() || $this->refresh($this->key);
    }

    /** Whether it was taken before this process was forked. */
    public function isParents(string $id): bool
    {
        return $this->key === $this->keyOf($id) && $this->isInherited();
    }

    public function release(): void
    {
        [$key, $this->key] = [$this->key, null];
        if ($key !== null && !$this->isInherited() && !$this->releaseAtOnce($key)) {
            $this->operations->releaseLock($key, $this->owner, $this->versions);
        }
        $this->versions = $this->shortcutVersions = [];
        $this->reading = null;
    }

    private function releaseAtOnce(string $key): bool
    {
        $servers = $this->shortcutVersions ? $this->operations->shortcut()->begin($key, isAtomic: true) : [];
        return $servers && $servers == array_keys($this->shortcutVersions) && $this->unlock($key, null, null, null);
    }

    private function unlock(string $key, ?string $session, ?string $bytes, ?int $seconds): bool
    {
        $arguments = [];
        foreach ($this->shortcutVersions as $server => $version) {
            $arguments[$server] = [$this->owner, $version, $session, $bytes];
        }
        $this->shortcutVersions = [];
        return $this->operations->shortcut()->write(Verb::Unlock, $key, $arguments, $seconds);
    }

    private function isFresh(): bool
    {
        return $this->operations->clock()->now() - $this->takenAt < $this->seconds - self::MARGIN_SECONDS;
    }

    /** That gives it new versions. */
    private function refresh(string $key): bool
    {
        $this->shortcutVersions = [];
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
