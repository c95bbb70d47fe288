<?php

declare(strict_types=1);

namespace CHash\Session;

use CHash\Backend\Reply;
use CHash\Backend\Verb;
use CHash\Cache\Operation\Reading;
use CHash\Cache\Operations;
use CHash\Cache\Shortcut;
use CHash\Pool\Replies;

/**
 * One try at a session's lock on all its servers at once, while they are well.
 *
 * Where they are the session's too, the read goes with the lock, and the write with the release. Each server keeps
 * that order, so whoever gets the lock there next finds the write.
 *
 * @internal
 */
final class LockShortcut
{
    /** The session, if it came with the lock. */
    public ?Reading $reading = null;

    /** Whether a server may have granted the lock. */
    public bool $hasAsked = false;

    /** Whether every server has deleted it. One keeps it if a repair has given it a new version. */
    public bool $isReleased = false;

    private readonly Shortcut $shortcut;
    private bool $isBesideSession = false;

    /** @var array<string> by server, the lock's versions; none once it cannot be released this way */
    private array $versions = [];

    public function __construct(
        private readonly Operations $operations,
        private readonly string $id,
        private readonly string $key,
        private readonly string $owner,
    ) {
        $this->shortcut = $operations->shortcut();
    }

    /** It does not wait, and may fail though the lock is free. */
    public function take(int $seconds): bool
    {
        $servers = $this->shortcut->begin($this->key, isAtomic: true);
        $this->hasAsked = (bool) $servers;
        $homes = $this->shortcut->serversOf($this->id);
        $source = current(array_intersect($this->shortcut->upToDateAmong($homes), $servers));
        $name = $this->operations->nameOf($this->id);
        $arguments = [];
        foreach ($servers as $server) {
            $arguments[$server] = [$this->owner, in_array($server, $homes, true) ? $name : null, $server === $source];
        }
        if (!$this->shortcut->write(Verb::Lock, $this->key, $arguments, $this->operations->lockLifetime($seconds))) {
            return false;
        }
        $hits = array_map(static fn (Reply $reply): array => current($reply->hits), $this->shortcut->replies);
        $versions = array_combine(array_keys($hits), array_column($hits, 0));
        $this->versions = in_array(null, $versions, true) ? [] : $versions;
        $this->isBesideSession = !in_array(false, array_column($hits, 2), true);
        $bytes = $source === false ? null : $hits[$source][1];
        // Another copy may have what this one lacks.
        if ($source !== false && ($bytes !== null || ($this->isBesideSession && count($homes) === 1))) {
            $this->reading = new Reading(isPresent: $bytes !== null, isAbsent: $bytes === null, value: $bytes);
            $this->shortcut->countRead($source, isHit: $bytes !== null);
        }
        return true;
    }

    /** Returns whether that has worked. */
    public function release(): bool
    {
        return $this->isOnServersOf($this->key) && $this->unlock(null, null, null) && $this->isReleased;
    }

    /** @param ?string $bytes null to prolong the session */
    public function releaseWith(?string $bytes, ?int $seconds): Handover
    {
        if (!$this->isBesideSession || !$this->isOnServersOf($this->id)) {
            return Handover::NotTried;
        }
        if ($this->unlock($this->operations->nameOf($this->id), $bytes, $seconds)) {
            return Handover::Done;
        }
        $replies = new Replies($this->shortcut->replies);
        return match (true) {
            $replies->hasHit() => Handover::InPart,
            $replies->hasFailure() => Handover::Unknown,
            default => Handover::Refused,
        };
    }

    /** It starts a call. */
    private function isOnServersOf(string $key): bool
    {
        $servers = $this->versions ? array_flip($this->shortcut->begin($key, isAtomic: true)) : [];
        return $servers && count($servers) === count($this->versions) && !array_diff_key($servers, $this->versions);
    }

    private function unlock(?string $session, ?string $bytes, ?int $seconds): bool
    {
        $arguments = [];
        foreach ($this->versions as $server => $version) {
            $arguments[$server] = [$this->owner, $version, $session, $bytes];
        }
        $this->versions = [];
        if (!$this->shortcut->write(Verb::Unlock, $this->key, $arguments, $seconds)) {
            return false;
        }
        $this->isReleased = !in_array(false, array_map(current(...), array_column($this->shortcut->replies, 'hits')));
        return true;
    }
}
