<?php

declare(strict_types=1);

namespace CHash\Cache\Routing;

use CHash\Failover\Note;
use CHash\Pool\Location;

/**
 * Where one ring has a key. Each array of locations is in order, and has their ids as keys.
 *
 * @internal
 */
final class Copies
{
    /**
     * @param array<string, Location> $written where a value is stored
     * @param array<string, Location> $all those, and where a plain client may have stored it
     * @param list<Note> $notes one for each place where the key would be but for an outage
     * @param bool $holdsState false if a lock or a counter has to wait for its own servers
     * @param bool $knowsAbsence false if a copy may exist that none of these locations has
     */
    public function __construct(
        public readonly array $written,
        public readonly array $all,
        public readonly array $notes = [],
        public readonly bool $holdsState = true,
        public readonly bool $knowsAbsence = true,
    ) {
    }

    /** With the copies of the same key in another spelling, which are read and deleted but never written. */
    public function andAlias(self $alias): self
    {
        $notes = [...$this->notes, ...$alias->notes];
        return new self($this->written, $this->all + $alias->all, $notes, $this->holdsState, $this->knowsAbsence);
    }

    /** @return array<string, Location> */
    public function first(): array
    {
        return array_slice($this->written, 0, 1);
    }

    /** @return array<string, Location> those on the key's own servers */
    public function homes(): array
    {
        return array_filter($this->all, static fn (Location $location): bool => !$location->isStandIn);
    }
}
