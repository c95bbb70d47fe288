<?php

declare(strict_types=1);

namespace CHash\Failover;

use CHash\Backend\Verb;
use CHash\Pool\Location;

/**
 * After a return, gives the noted keys their copies on that server again, and deletes their stand-ins and the journal.
 * Until it has ended, the server's word that a session, a lock or a counter is absent is not enough.
 *
 * @internal
 */
final class Refill
{
    /** A full server may have room by then, or a resize may have ended. */
    private const SECONDS_BETWEEN_PASSES = 5;

    private readonly Progress $progress;
    private readonly JournalReader $reader;

    public function __construct(
        private readonly Context $context,
        private readonly Copier $copier,
        private readonly Outage $outage,
    ) {
        $this->progress = new Progress($context, $outage->server, Names::refillProgress($outage));
        $this->reader = new JournalReader($context, $this->progress);
    }

    /** It does at least one step, and starts none after the deadline. Returns whether it could have gone on. */
    public function workUntil(float $deadline): bool
    {
        if (!$this->outage->journal->hasMissedWrites()) {
            return $this->finish();
        }
        $this->progress->load();
        if (!$this->reader->nextPage($this->outage) && $this->claimAnotherPass()) {
            $this->progress->startWaiting();
            $this->progress->startAgain();
        }
        while ($page = $this->reader->nextPage($this->outage)) {
            $goesOn = $this->step($page);
            if (!$goesOn || $this->context->pool->clock->now() >= $deadline) {
                $this->progress->save();
                return $goesOn;
            }
        }
        return $this->progress->awaited ? $this->giveUpOrWait() : $this->finish();
    }

    private function step(Page $page): bool
    {
        $notes = $this->reader->read($this->outage, $page);
        if ($notes instanceof Gap || !$notes) {
            $this->await($notes === Gap::Unreachable ? array_filter($page->witnesses, $this->isAway(...)) : []);
            $this->reader->skip($this->outage, $page);
            return true;
        }
        $result = $this->copier->copyBack($notes, $this->context->view);
        if (!$result) {
            return false;
        }
        [$done, $awaited] = $result;
        $this->await($awaited);
        $standIns = array_filter(array_column($done, 'standIn'));
        $reachable = array_filter($standIns, fn (Location $each): bool => $this->context->canUse($each->server));
        $this->context->pool->run(Verb::Delete, Location::group($reachable));
        $this->reader->markDone($done);
        return true;
    }

    /** @param array<string> $servers */
    private function await(array $servers): void
    {
        $this->progress->awaited = array_values(array_unique([...$this->progress->awaited, ...$servers]));
    }

    private function giveUpOrWait(): bool
    {
        if (!$this->progress->hasWaitedTooLong()) {
            $this->progress->startWaiting();
            $this->progress->save();
            return false;
        }
        $this->context->pool->log()->lacksCopies($this->outage->server);
        return $this->finish();
    }

    private function finish(): bool
    {
        $isOver = $this->context->view->look([$this->outage->over()]);
        if (!$isOver) {
            return false;
        }
        (new Journal($this->context))->delete($this->outage);
        // It overflowed after the seal, so keys were deleted that no note names.
        if ($this->outage->journal->hasOverflowed && $this->outage->deleted !== Outage::CLEARED) {
            $this->context->pool->log()->lacksCopies($this->outage->server);
        }
        return true;
    }

    /** Returns whether a server that it waits for is back, or this one may take its copies by now. */
    private function claimAnotherPass(): bool
    {
        $server = $this->outage->server;
        $pool = $this->context->pool;
        if (array_filter(array_diff($this->progress->awaited, [$server]), $this->isBack(...))) {
            return true;
        }
        return in_array($server, $this->progress->awaited, true) && !$this->progress->hasWaitedTooLong()
            && $pool->memory->claim("refill $server", $pool->clock->now(), self::SECONDS_BETWEEN_PASSES);
    }

    private function isBack(string $server): bool
    {
        return $this->context->canUse($server) && $this->context->view->snapshot->isServing($server);
    }

    private function isAway(string $server): bool
    {
        return !$this->context->canUse($server);
    }
}
