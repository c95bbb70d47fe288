<?php

declare(strict_types=1);

namespace CHash\Session;

use CHash\Backend\Reply;
use CHash\Backend\Verb;
use CHash\Cache\Operation\Reading;
use CHash\Cache\Operations;
use CHash\Cache\Shortcut;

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
    /** If a full memcached refuses an item that it stores in chunks, the old one stays, while the lock would go. */
    private const MOST_BYTES = 65536;

    /** The session, if it came with the lock. */
    public ?Reading $reading = null;

    /** Whether a server may have granted the lock. */
    public bool $hasAsked = false;

    /** Whether every server has deleted it. One keeps it if a repair has given it a new version. */
    public bool $isReleased = false;

    /** @var list<string> the servers that have confirmed a write that others have not */
    public array $takenBy = [];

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
        $isTogether = count($homes) === count($servers) && !array_diff($homes, $servers);
        $argument = [$this->owner, $isTogether ? $this->operations->nameOf($this->id) : null];
        $seconds = $this->operations->lockLifetime($seconds);
        if (!$this->shortcut->write(Verb::Lock, $this->key, array_fill_keys($servers, $argument), $seconds)) {
            return false;
        }
        $hits = array_map(static fn (Reply $reply): array => current($reply->hits), $this->shortcut->replies);
        $versions = array_combine(array_keys($hits), array_column($hits, 0));
        $this->versions = in_array(null, $versions, true) ? [] : $versions;
        // A server that had lost the last holder's lock may have been read before that holder's write.
        $bytes = $isTogether ? $hits[$homes[0]][1] : null;
        $this->isBesideSession = $isTogether && array_column($hits, 1) === array_fill(0, count($hits), $bytes)
            && !in_array(false, array_column($hits, 2), true);
        if ($this->isBesideSession) {
            $this->reading = new Reading(isPresent: $bytes !== null, isAbsent: $bytes === null, value: $bytes);
            $this->shortcut->countRead($homes[0], isHit: $bytes !== null);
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
        if (!$this->isBesideSession || strlen($bytes ?? '') > self::MOST_BYTES || !$this->isOnServersOf($this->id)) {
            return Handover::NotTried;
        }
        if ($this->unlock($this->operations->nameOf($this->id), $bytes, $seconds)) {
            return Handover::Done;
        }
        $confirmed = array_filter($this->shortcut->replies, static fn (Reply $reply): bool => (bool) $reply->hits);
        $this->takenBy = array_map(strval(...), array_keys($confirmed));
        return Handover::Unfinished;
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
