<?php

declare(strict_types=1);

namespace CHash\Failover;

use CHash\Backend\Reply;
use CHash\Backend\Status;
use CHash\Backend\Verb;

/**
 * Deletes keys on a returning server. Any number of hosts may do it at once, and any of them may stall:
 *
 * 1. Read each key's version.
 * 2. Check that the outage is not closed. So those versions are older than any write after the return.
 * 3. Delete each key if it has that version.
 * 4. Do it again for those that had changed, since a late repair may have stored an old value.
 *
 * @internal
 */
final class Purge
{
    private const TRIES = 4;

    public function __construct(private readonly Context $context, private readonly Outage $outage)
    {
    }

    /**
     * @param array<Note> $notes
     * @return ?int how many keys were deleted; null if some may be left
     */
    public function ofNotes(array $notes): ?int
    {
        $owners = $names = [];
        foreach (array_filter($notes, static fn (Note $note): bool => !$note->keepsCopy) as $note) {
            if ($note->isSure) {
                $names[$note->name] = null;
            } else {
                $owners[$note->name][] = (string) $note->owner;
            }
        }
        return $this->run($names + $owners);
    }

    /** @param list<string> $names */
    public function ofNames(array $names): ?int
    {
        return $this->run(array_fill_keys($names, null));
    }

    /** @param array<?list<string>> $owners by name; null if it goes whatever it holds */
    private function run(array $owners): ?int
    {
        $deleted = 0;
        for ($try = 0; $owners && $try < self::TRIES; $try++) {
            $versions = $this->versions($owners);
            if (!$versions) {
                return $versions === null ? null : $deleted;
            }
            if (!$this->context->view->checkStillOpen($this->outage)) {
                return null;
            }
            $reply = $this->ask(Verb::DeleteVersion, $versions);
            if (!$reply->isConfirmed()) {
                return null;
            }
            $deleted += count($reply->hits);
            $owners = array_intersect_key($owners, array_diff_key($versions, $reply->hits));
        }
        return $owners ? null : $deleted;
    }

    /**
     * @param non-empty-array<?list<string>> $owners
     * @return ?array<string> by name, of the keys that have to go
     */
    private function versions(array $owners): ?array
    {
        // The version must last through the check and the delete.
        $reply = $this->ask(Verb::Version, $owners, 1 + (int) ceil(4 * $this->context->timeout));
        $locks = array_intersect_key(array_filter($owners), $reply->hits);
        $holders = $locks ? $this->ask(Verb::GetBytes, $locks) : new Reply();
        // A key that has a version and no bytes is a reservation.
        $isOthers = static fn (array $own, int|string $name): bool
            => $holders->status((string) $name) !== Status::Miss
                && !in_array($holders->hits[$name] ?? null, $own, true);
        return $reply->isConfirmed() && !$holders->hasFailed
            ? array_diff_key($reply->hits, array_filter($locks, $isOthers, ARRAY_FILTER_USE_BOTH))
            : null;
    }

    /** @param array<mixed> $arguments */
    private function ask(Verb $verb, array $arguments, ?int $seconds = null): Reply
    {
        $server = $this->outage->server;
        return $this->context->pool->run($verb, [$server => $arguments], $seconds)->byServer[$server];
    }
}
