<?php

declare(strict_types=1);

namespace CHash\Failover;

use CHash\Pool\Pool;

/**
 * What a host last saw of the list of outages, and when. Its workers share that.
 *
 * @internal
 */
final class View
{
    public OutageList $list;
    /** @var array<true> by name, the servers that have an open outage */
    public array $listed = [];
    /** False if the last look reached no witness. Then no server can be trusted. */
    public bool $isKnown = false;

    private float $lookedAt = -INF;

    public function __construct(
        private readonly Pool $pool,
        private readonly Witnesses $witnesses,
        private readonly Roster $roster,
    ) {
        $this->list = OutageList::parse('');
    }

    /** Whether this worker, or another of the host, has looked within that time. */
    public function isFresh(float $maxAge): bool
    {
        $oldest = $this->pool->clock->now() - $maxAge;
        if ($this->lookedAt < $oldest) {
            [$lookedAt, $text] = $this->pool->memory->fetch($this->sharedName()) ?: [-INF, ''];
            if ($lookedAt > $this->lookedAt) {
                $this->set($this->list->merge(OutageList::parse($text)), $lookedAt);
            }
        }
        return $this->lookedAt >= $oldest;
    }

    /** Looks at the witnesses, and tells them of the changes. It fails if none answers, or none takes the changes. */
    public function exchange(Outage ...$changes): bool
    {
        $started = $this->pool->clock->now();
        $list = $this->witnesses->exchange($this->list->with(...$changes), mustBeStored: (bool) $changes);
        if ($list) {
            $this->learn($list, $started);
        } elseif (!$changes) {
            [$this->isKnown, $this->lookedAt] = [false, $started];
        }
        return $list !== null;
    }

    public function learn(OutageList $list, ?float $lookedAt = null): void
    {
        $before = $this->listed;
        $this->set($list, $lookedAt ?? $this->lookedAt);
        $this->pool->memory->store($this->sharedName(), [$this->lookedAt, $list->text()]);
        foreach (array_keys(array_diff_key($before, $this->listed)) as $server) {
            $this->reportReturn($list->latest((string) $server));
        }
    }

    private function set(OutageList $list, float $lookedAt): void
    {
        [$this->list, $this->listed, $this->lookedAt, $this->isKnown] = [$list, $list->servers(), $lookedAt, true];
    }

    private function reportReturn(?Outage $outage): void
    {
        if ($outage && $this->pool->memory->fetch("back $outage->server") !== $outage->id) {
            $this->pool->memory->store("back $outage->server", $outage->id);
            $seconds = ($this->pool->clock->date() - $outage->id) / 1e6;
            $this->pool->log->back($outage->server, $seconds, match ($outage->deleted) {
                Outage::CLEARED => 'it was cleared',
                1 => '1 key was deleted there',
                default => "$outage->deleted keys were deleted there",
            });
        }
    }

    private function sharedName(): string
    {
        return 'outages ' . implode(' ', $this->roster->witnesses());
    }
}
