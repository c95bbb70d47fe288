<?php

declare(strict_types=1);

namespace CHash\Failover;

use CHash\Backend\Verb;
use CHash\Pool\Location;
use CHash\Pool\Pool;

/**
 * How full a journal is, for an operator.
 *
 * @internal
 */
final class JournalFill
{
    public function __construct(private readonly Pool $pool, private readonly Roster $roster)
    {
    }

    /** From 0 to 1. At 1 the journal overflows, and the server will be cleared at its return. */
    public function of(Outage $outage): float
    {
        $journal = $outage->journal;
        if ($journal->hasOverflowed) {
            return 1;
        }
        $last = max([0, ...array_column($journal->pages, 'number')]);
        $locations = [];
        foreach ($journal->pages as $page) {
            $witnesses = $page->number === $last ? $page->witnesses : [];
            foreach (array_filter($witnesses, $this->roster->mayUse(...)) as $witness) {
                $locations[] = new Location($witness, Names::page($outage, $page));
            }
        }
        $replies = $this->pool->run(Verb::Measure, Location::group($locations));
        $sizes = new PageSizes($this->pool->protocol);
        $bytes = $sizes->before($last) + max([0, ...array_map($replies->hit(...), $locations)]);
        return min(1, $bytes / ($journal->isBasic ? $sizes->of(0) : $sizes->total()));
    }
}
