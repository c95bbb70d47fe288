<?php

declare(strict_types=1);

namespace CHash\Cache\Routing;

use CHash\Cache\Stage;
use CHash\ConsistentHash;
use CHash\Failover\Roster;

/**
 * A fleet's description: its ring, its copies, and any resize that is under way.
 *
 * @internal
 */
final class Rings implements Roster
{
    /** A look at the list of outages asks this many servers of each ring, whatever the fleet's size. */
    private const WITNESSES = 8;
    private const WITNESSES_KEY = 'chash:witnesses';

    public readonly Placement $present;
    public readonly ?Placement $former;

    /** The rings are not copied, so a later markDown() takes effect. */
    public function __construct(
        public readonly ConsistentHash $ring,
        public readonly int $copies = 1,
        public readonly ?ConsistentHash $previous = null,
        public readonly ?Stage $stage = null,
    ) {
        $this->present = new Placement($ring);
        $this->former = $previous ? new Placement($previous) : null;
    }

    /** @return list<string> those of both rings, the former first */
    public function servers(): array
    {
        return array_values(array_unique([...$this->previous?->getServers() ?? [], ...$this->ring->getServers()]));
    }

    /** During a resize, hosts with only one of the rings must find the list too. Those that both have come first. */
    public function witnesses(): array
    {
        [$present, $former] = $this->witnessesByRing() + [1 => []];
        return $former
            ? array_values(array_unique([...array_intersect($present, $former), ...$present, ...$former]))
            : $present;
    }

    public function witnessesByRing(): array
    {
        $present = $this->present->ignoringMarks(self::WITNESSES_KEY, self::WITNESSES);
        return $this->former
            ? [$present, $this->former->ignoringMarks(self::WITNESSES_KEY, self::WITNESSES)]
            : [$present];
    }

    public function mayUse(string $server): bool
    {
        return ($this->ring->hasServer($server) || $this->previous?->hasServer($server))
            && !$this->isMarkedDown($server);
    }

    public function isMarkedDown(string $server): bool
    {
        return $this->ring->isDown($server) || ($this->previous?->isDown($server) && !$this->ring->hasServer($server));
    }
}
