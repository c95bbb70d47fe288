<?php

declare(strict_types=1);

namespace CHash\Failover;

/**
 * What failover needs to know of the rings.
 *
 * @internal
 */
interface Roster
{
    /** @return list<string> the few servers that keep the list of outages, which every host chooses alike */
    public function witnesses(): array;

    /** @return list<list<string>> those of each ring; there are two during a resize */
    public function witnessesByRing(): array;

    /** False for a server that is marked down, and for one that this host does not know. */
    public function mayUse(string $server): bool;

    public function isMarkedDown(string $server): bool;
}
