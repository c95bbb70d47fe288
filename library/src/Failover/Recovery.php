<?php

declare(strict_types=1);

namespace CHash\Failover;

use CHash\Backend\Item;
use CHash\Backend\Verb;
use CHash\Pool\Location;
use CHash\Pool\Pool;

/**
 * Brings back a server that answers again: deletes there what it has missed, and closes its outages.
 *
 * A writer first notes a name and then checks that the outage is not sealed. This first seals it and then reads the
 * last notes. So each note is either replayed or known to its writer to have come too late.
 *
 * @internal
 */
final class Recovery
{
    public const KEYS_IN_A_STEP = 5000;
    private const LEASE_SECONDS = 5;

    /** One host works at a time. A second could delete a key that was written after the first had finished. */
    private readonly Location $lease;
    private readonly Location $saved;
    private int $budget = self::KEYS_IN_A_STEP;

    public function __construct(
        private readonly Pool $pool,
        private readonly Witnesses $witnesses,
        private readonly Journal $journal,
        private readonly string $server,
    ) {
        $this->lease = new Location($server, Location::OURS . 'return:lease');
        $this->saved = new Location($server, Location::OURS . 'return:progress');
    }

    /** Does a bounded amount of work, and returns the list as it is after that. */
    public function step(OutageList $list): OutageList
    {
        if (!$this->pool->ask(Verb::Add, $this->lease, new Item('1'), self::LEASE_SECONDS)->hits) {
            return $list;
        }
        $fresh = $this->witnesses->exchange($list);
        $outages = $fresh?->openOf($this->server);
        $list = $fresh && $outages ? $this->close($fresh, $outages) : $fresh ?? $list;
        $this->pool->ask(Verb::Delete, $this->lease);
        return $list;
    }

    /** @param non-empty-array<int, Outage> $outages */
    private function close(OutageList $list, array $outages): OutageList
    {
        $progress = new Progress(min(array_keys($outages)));
        $progress->load(current($this->pool->ask(Verb::GetBytes, $this->saved)->hits));
        if ($this->catchUp($outages, $progress)) {
            $seals = array_map(static fn (Outage $outage): Outage => $outage->in(Phase::Sealed), $outages);
            $sealed = $this->witnesses->exchange($list->with(...$seals), mustBeStored: true);
            $list = $sealed ?? $list;
            $outages = array_intersect_key($list->openOf($this->server), $outages);
            if ($sealed && $this->catchUp($outages, $progress)) {
                $ends = array_map(static fn (Outage $outage): Outage => $outage->closed($progress->deleted), $outages);
                $closed = $this->witnesses->exchange($list->with(...$ends), mustBeStored: true);
                if ($closed) {
                    array_map($this->journal->delete(...), $outages);
                    $this->pool->ask(Verb::Delete, $this->saved);
                    return $closed;
                }
            }
        }
        $this->pool->ask(Verb::Set, $this->saved, new Item($progress->text()), 86400);
        return $list;
    }

    /**
     * Returns whether the server now has nothing that the journals name.
     *
     * @param array<int, Outage> $outages
     */
    private function catchUp(array $outages, Progress $progress): bool
    {
        foreach ($outages as $id => $outage) {
            [$lastWitness, $done] = $progress->journals[$id] ?? [null, 0];
            $journal = $progress->cursor === null ? $this->journal->read($outage, $lastWitness) : null;
            if (!$journal) {
                return $this->clear($outage, $progress);
            }
            [$witness, $names] = $journal;
            $done = $witness === $lastWitness ? $done : 0;
            $next = array_slice($names, $done, $this->budget);
            if (!$this->delete($next, $progress)) {
                return false;
            }
            $progress->journals[$id] = [$witness, $done + count($next)];
            if ($done + count($next) < count($names)) {
                return false;
            }
        }
        return true;
    }

    /** @param list<string> $names */
    private function delete(array $names, Progress $progress): bool
    {
        if (!$names) {
            return true;
        }
        $this->budget -= count($names);
        $reply = $this->pool->run(Verb::Delete, [$this->server => array_flip($names)])->byServer[$this->server];
        $progress->deleted = (int) min(Outage::CLEARED - count($reply->hits), $progress->deleted) + count($reply->hits);
        return $reply->isConfirmed();
    }

    /** A clearing that takes one step is done again after the seal. A longer one relies on no host writing here. */
    private function clear(Outage $outage, Progress $progress): bool
    {
        if ($progress->cursor === '0') {
            return true;
        }
        if ($outage->phase === Phase::Opened) {
            $this->pool->clock->sleep(Outages::WRITE_AGE);
        }
        $cursor = current(
            $this->pool->ask(Verb::Clear, new Location($this->server, ''), $progress->cursor ?? '0')->hits,
        );
        // The lease may have gone with the rest.
        $this->pool->ask(Verb::Set, $this->lease, new Item('1'), self::LEASE_SECONDS);
        if ($cursor !== false) {
            $progress->deleted = Outage::CLEARED;
            $progress->cursor = $progress->cursor === null && $cursor === '0' ? null : $cursor;
        }
        return $cursor === '0';
    }
}
