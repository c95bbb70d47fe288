<?php

declare(strict_types=1);

namespace CHash\Failover;

use CHash\Pool\Pool;

/**
 * What all the parts of failover work with, on one host.
 *
 * @internal
 */
final class Context
{
    /**
     * A write that ends within this time of a look's start needs no further look. So a new outage is used for writes
     * only after as long:
     *
     * 1. Host X looks, and the server is not listed.
     * 2. Host Y lists it, and writes a key to its stand-in.
     * 3. X writes a newer value to the server, and does not look again. The stand-in's value would stay, and be stale.
     */
    public const WRITE_AGE = 0.05;

    /** @param float $timeout the cache's, in seconds */
    public function __construct(
        public readonly Pool $pool,
        public readonly Roster $roster,
        public readonly Witnesses $witnesses,
        public readonly View $view,
        public readonly float $timeout,
    ) {
    }

    /** False for a server that this host does not know, has marked down, or is skipping. */
    public function canUse(string $server): bool
    {
        return $this->roster->mayUse($server) && $this->pool->health->isWell($server);
    }

    /** @param list<string> $servers */
    public function hold(array $servers): void
    {
        (new Holds($this->pool, $this->witnesses))->hold($servers);
    }

    /**
     * With a quorum, a look may have found them on a minority alone.
     *
     * @param array<Outage> $outages
     */
    public function ensureAllHostsSee(array $outages): bool
    {
        return !$this->witnesses->needsMajority || $this->view->look($outages);
    }

    /**
     * Moves outages to a phase in which they are used for writes.
     *
     * @param array<Outage> $outages
     */
    public function advance(array $outages, Phase $phase): bool
    {
        if (in_array(Phase::Opened, array_column($outages, 'phase'), true)) {
            if (!$this->ensureAllHostsSee($outages)) {
                return false;
            }
            $this->pool->clock->sleep(self::WRITE_AGE);
        }
        return $this->view->look(array_map(static fn (Outage $outage): Outage => $outage->in($phase), $outages));
    }
}
