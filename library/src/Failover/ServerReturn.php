<?php

declare(strict_types=1);

namespace CHash\Failover;

use CHash\Backend\Connector;
use CHash\Backend\Verb;
use CHash\Pool\Location;
use CHash\Pool\Pool;

/**
 * Brings back a server that answers again: seals its outages, deletes there what it has missed, and closes them.
 * It stores nothing on that server, and takes no lease.
 *
 * @internal
 */
final class ServerReturn
{
    private const WHOLE_SERVER = 'everything';

    private readonly View $view;
    private readonly Pool $pool;
    private readonly Progress $progress;
    private readonly JournalReader $reader;
    private readonly Outage $oldest;

    /** @param non-empty-list<Outage> $open the server's open outages, the oldest first */
    public function __construct(private readonly Context $context, private readonly array $open)
    {
        $this->view = $context->view;
        $this->pool = $context->pool;
        $this->oldest = $open[0];
        $this->progress = new Progress($context, $this->oldest->server, Names::returnProgress($this->oldest));
        $this->reader = new JournalReader($context, $this->progress);
    }

    /** It does at least one step, and starts none after the deadline. Returns whether it could have gone on. */
    public function workUntil(float $deadline): bool
    {
        if ($this->oldest->phase === Phase::Sealed) {
            if (!$this->context->ensureAllHostsSee($this->open)) {
                return false;
            }
            $this->progress->load();
        }
        do {
            $goesOn = $this->step();
        } while ($goesOn && $this->pool->clock->now() < $deadline);
        if ($this->view->list()->find($this->oldest->server, $this->oldest->id)?->phase === Phase::Sealed) {
            $this->progress->save();
        }
        return $goesOn;
    }

    /** Returns false at the end, and if it has to wait. */
    private function step(): bool
    {
        $outages = $this->view->list()->openOf($this->oldest->server);
        if (!$outages || array_column($outages, 'id') !== array_column($this->open, 'id')) {
            return false;
        }
        $unsealed = array_filter($outages, static fn (Outage $outage): bool => $outage->phase !== Phase::Sealed);
        if ($unsealed) {
            return $this->tryDelete() && $this->context->advance($unsealed, Phase::Sealed);
        }
        array_map($this->fixExtent(...), $outages);
        foreach ($outages as $outage) {
            $goesOn = $this->clearNext($outage) ?? $this->replayNext($outage);
            if ($goesOn !== null) {
                return $goesOn;
            }
        }
        $this->close($outages);
        return false;
    }

    /**
     * Only the pages from before the seal are replayed. Later writers delete their keys themselves, and could add notes
     * faster than they are replayed.
     */
    private function fixExtent(Outage $outage): void
    {
        if (isset($this->progress->lastPages[$outage->id])) {
            return;
        }
        $this->progress->lastPages[$outage->id] = max([0, ...array_column($outage->journal->pages, 'number')]);
        if ($outage->journal->hasOverflowed) {
            $this->progress->lost[$outage->id] = true;
        }
    }

    /** After the seal every writer has to delete there, which a read-only replica would refuse. */
    private function tryDelete(): bool
    {
        return $this->pool->ask(Verb::Delete, new Location($this->oldest->server, Connector::PROBE_KEY))->isConfirmed();
    }

    /** Null if there is nothing to replay. */
    private function replayNext(Outage $outage): ?bool
    {
        $isCovered = $this->isJournalLost($outage) || $this->progress->isDone(self::WHOLE_SERVER);
        $page = $outage->journal->hasMissedWrites() && !$isCovered ? $this->reader->nextPage($outage) : null;
        if (!$page || $page->number > $this->progress->lastPages[$outage->id]) {
            return null;
        }
        $notes = $this->reader->read($outage, $page);
        if ($notes instanceof Gap) {
            return $this->giveUpOrWait($outage, $notes);
        }
        $this->progress->stopWaiting();
        $deleted = (new Purge($this->context, $outage))->ofNotes($notes);
        if ($deleted !== null) {
            $this->progress->deleted += $deleted;
            $this->reader->markDone($notes);
        }
        return $deleted !== null;
    }

    /** A journal that cannot be reached is not lost. */
    private function giveUpOrWait(Outage $outage, Gap $gap): bool
    {
        if ($gap === Gap::Lost || $this->progress->hasWaitedTooLong()) {
            $this->progress->lost[$outage->id] = true;
            return true;
        }
        if (!$this->progress->isWaiting()) {
            $this->pool->log()->warning("server $outage->server stays out: its journal cannot be reached");
        }
        $this->progress->startWaiting();
        return false;
    }

    /** Null if there is nothing to clear. */
    private function clearNext(Outage $outage): ?bool
    {
        foreach ($this->prefixesToClear($outage) as $prefix) {
            $task = $this->pool->protocol->clearsByPrefix() ? "prefix $outage->id $prefix" : self::WHOLE_SERVER;
            if (!$this->progress->isDone($task)) {
                return $task === self::WHOLE_SERVER
                    ? $this->clearWhole($outage)
                    : $this->clearSome($outage, $prefix, $task);
            }
        }
        return null;
    }

    /** No version can guard this, so the check comes just before it. */
    private function clearWhole(Outage $outage): bool
    {
        $isCleared = $this->view->checkStillOpen($outage)
            && $this->pool->ask(Verb::Clear, new Location($outage->server, ''))->hits;
        if ($isCleared) {
            $this->progress->advance(self::WHOLE_SERVER, null);
        }
        return $isCleared;
    }

    private function clearSome(Outage $outage, string $prefix, string $task): bool
    {
        $location = new Location($outage->server, $prefix);
        $reply = $this->pool->ask(Verb::Scan, $location, $this->progress->positionIn($task) ?? '0');
        [$cursor, $names] = current($reply->hits) ?: [null, []];
        $names = Names::clearableAmong($names, sparesState: !$this->isJournalLost($outage));
        if ($cursor === null || (new Purge($this->context, $outage))->ofNames($names) === null) {
            return false;
        }
        $this->progress->advance($task, $cursor === '0' ? null : $cursor);
        return true;
    }

    /** @param non-empty-list<Outage> $outages */
    private function close(array $outages): void
    {
        // A released host deletes with no check while it has its lease, so nothing new may be written there yet.
        $lease = $this->pool->ask(Verb::GetBytes, new Location($this->oldest->server, Names::RELEASED_LEASE));
        if ($lease->hasFailed || $lease->hits) {
            return;
        }
        $wasCleared = (bool) array_filter(array_map($this->prefixesToClear(...), $outages));
        $deleted = $wasCleared ? Outage::CLEARED : $this->progress->deleted;
        $date = $this->pool->clock->date();
        $closed = array_map(static fn (Outage $outage): Outage => $outage->closed($deleted, $date), $outages);
        if ($this->view->look($closed)) {
            $withNoRefill = array_filter($outages, static fn (Outage $outage): bool => $outage->journal->isBasic);
            array_map((new Journal($this->context))->delete(...), $withNoRefill);
        }
    }

    /** @return list<string> */
    private function prefixesToClear(Outage $outage): array
    {
        return $this->isJournalLost($outage) ? $outage->journal->prefixes : $outage->journal->cleared;
    }

    private function isJournalLost(Outage $outage): bool
    {
        // A basic index that overflows no longer has the pages from before the seal.
        return ($outage->journal->isBasic && $outage->journal->hasOverflowed)
            || isset($this->progress->lost[$outage->id]);
    }
}
