<?php

declare(strict_types=1);

namespace CHash\Failover;

use CHash\Pool\Pool;

/**
 * What a host last saw of the list of outages, and when. Its workers share that. Asking the witnesses is a *look*.
 *
 * @internal
 */
final class View
{
    public Snapshot $snapshot;
    /** Whether there is an outage to see to, or a witness to probe. */
    public bool $needsUpkeep = false;

    private string $text = '';
    private ?OutageList $list = null;
    /** When the last look began. */
    public float $lookedAt = -INF;

    /** @param string $name of what the workers share */
    public function __construct(
        private readonly Pool $pool,
        private readonly Witnesses $witnesses,
        private readonly string $name,
    ) {
        $this->snapshot = new Snapshot(isKnown: false);
    }

    public function text(): string
    {
        return $this->text;
    }

    public function list(): OutageList
    {
        return $this->list ??= OutageList::parse($this->text);
    }

    /** Looks, unless this worker or another of the host has begun a look since that time. */
    public function lookUnlessSince(float $time): void
    {
        if ($this->lookedAt < $time) {
            $this->adoptShared();
        }
        if ($this->lookedAt < $time) {
            $this->look();
        }
    }

    /**
     * Looks, and tells the witnesses of the changes. It fails if too few answer, or too few take the changes.
     *
     * @param array<Outage> $changes
     */
    public function look(array $changes = []): bool
    {
        $this->adoptShared();
        $started = $this->pool->clock->now();
        $known = $changes ? $this->list()->with($changes)->text() : $this->text;
        $text = $this->witnesses->exchange($known, mustBeStored: (bool) $changes);
        if ($text !== null) {
            $this->learn($text, $started);
        } elseif (!$changes) {
            $this->snapshot = new Snapshot(isKnown: false);
            $this->lookedAt = $started;
            $line = 'too few witnesses answer, so every read misses and every write fails';
            $this->pool->log()->recurringWarning($line);
        }
        return $text !== null;
    }

    /** Asks now. That leaves out the outage's own server if it can, and so does not count as a look. */
    public function checkStillOpen(Outage $outage): bool
    {
        $text = $this->witnesses->exchange($this->text, mustBeStored: false, avoided: [$outage->server]);
        if ($text !== null && $text !== $this->text) {
            $this->learn($text, $this->lookedAt);
        }
        return $text !== null && $this->list()->find($outage->server, $outage->id)?->isOpen();
    }

    /**
     * Looks now.
     *
     * @param list<string> $servers
     * @return list<string> those whose values may be stale: they have an open outage, or that is not known
     */
    public function lookForOutagesOf(array $servers): array
    {
        $this->look();
        return array_values(array_filter($servers, fn (string $server): bool => !$this->snapshot->isServing($server)));
    }

    private function learn(string $text, float $lookedAt): void
    {
        $wasOpen = $this->pool->listed;
        if ($text !== $this->text || !$this->snapshot->isKnown) {
            $this->text = $text;
            $this->list = null;
            $this->set($this->read());
        }
        $this->lookedAt = $lookedAt;
        $this->needsUpkeep = $this->snapshot->open || $this->snapshot->refills || !$this->witnesses->haveAllAnswered;
        $shared = [$lookedAt, $text, $this->snapshot->open, $this->snapshot->refills, $this->needsUpkeep];
        $this->pool->memory->store($this->name, $shared);
        foreach (array_keys(array_diff_key($wasOpen, $this->snapshot->open)) as $server) {
            $this->reportReturn((string) $server);
        }
    }

    private function adoptShared(): void
    {
        $shared = $this->pool->memory->fetch($this->name);
        if (!$shared || $shared[0] <= $this->lookedAt) {
            return;
        }
        [$this->lookedAt, $text, $open, $refills, $this->needsUpkeep] = $shared;
        if ($this->text === '' || $this->text === $text) {
            $this->list = $this->text === $text ? $this->list : null;
            $this->text = $text;
            $this->set(new Snapshot(true, $open, $refills));
        } else {
            $this->list = $this->list()->merge($text);
            $this->text = $this->list->text();
            $this->set($this->read());
        }
    }

    private function set(Snapshot $snapshot): void
    {
        $this->snapshot = $snapshot;
        $this->pool->listed = $snapshot->open;
    }

    private function read(): Snapshot
    {
        return $this->text === '' ? new Snapshot(isKnown: true) : Snapshot::of($this->list());
    }

    /** One worker of the host does. */
    private function reportReturn(string $server): void
    {
        $outage = $this->list()->latest($server);
        if (!$outage || $this->pool->memory->fetch("back $server") === $outage->id) {
            return;
        }
        $this->pool->memory->store("back $server", $outage->id);
        // Another host has reached it, and this one has not held it out.
        $this->pool->health->recover($server);
        // Outages that overlap are closed together.
        $start = $outage->id;
        foreach ($outage->closedAt ? $this->list()->all() : [] as $each) {
            $start = $each->server === $server && $each->closedAt === $outage->closedAt ? $each->id : $start;
        }
        $seconds = (($outage->closedAt ?: $this->pool->clock->date()) - $start) / 1e6;
        $this->pool->log()->back($server, $seconds, match ($outage->deleted) {
            Outage::CLEARED => 'it was cleared',
            1 => '1 key was deleted there',
            default => "$outage->deleted keys were deleted there",
        });
    }
}
