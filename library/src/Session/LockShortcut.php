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
    /** The session, if it came with the lock. */
    public ?Reading $reading = null;

    /** Whether a server may have granted the lock. */
    public bool $hasAsked = false;

    private readonly Shortcut $shortcut;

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
        $sources = array_slice(array_intersect($this->shortcut->upToDateAmong($homes), $servers), 0, 1);
        $arguments = array_fill_keys($servers, [$this->owner, null]);
        foreach ($sources as $source) {
            $arguments[$source] = [$this->owner, $this->operations->nameOf($this->id)];
        }
        if (!$this->shortcut->write(Verb::Lock, $this->key, $arguments, $this->operations->lockLifetime($seconds))) {
            return false;
        }
        $versions = [];
        $bytes = null;
        foreach ($this->shortcut->replies as $server => $reply) {
            [$versions[$server], $found] = current($reply->hits);
            $bytes ??= $found;
        }
        $this->versions = in_array(null, $versions, true) ? [] : $versions;
        // Another copy may have what this one lacks.
        if ($bytes !== null || ($sources && count($homes) === 1)) {
            $this->reading = new Reading(isPresent: $bytes !== null, isAbsent: $bytes === null, value: $bytes);
        }
        return true;
    }

    /** Returns whether that has worked. */
    public function release(): bool
    {
        return $this->isOnServersOf($this->key) && $this->unlock(null, null, null);
    }

    /** @param ?string $bytes null to prolong the session */
    public function releaseWith(?string $bytes, ?int $seconds): Handover
    {
        if (!$this->isOnServersOf($this->id)) {
            return Handover::NotTried;
        }
        if ($this->unlock($this->operations->nameOf($this->id), $bytes, $seconds)) {
            return Handover::Done;
        }
        $replies = $this->shortcut->replies;
        $answers = array_filter($replies, static fn (Reply $reply): bool => !$reply->hasFailed);
        $hits = array_filter(array_column($replies, 'hits'));
        $refusals = array_filter(array_column($replies, 'refusals'));
        return match (true) {
            $hits && count($hits) === count($answers) => Handover::InPart,
            count($refusals) === count($replies) => Handover::Refused,
            default => Handover::Unknown,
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
        return $this->shortcut->write(Verb::Unlock, $this->key, $arguments, $seconds);
    }
}
