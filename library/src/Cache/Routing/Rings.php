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

    /**
     * The rings are not copied, so a later markDown() takes effect.
     *
     * @param bool $areApart whether the previous ring has another database or prefix
     */
    public function __construct(
        public readonly ConsistentHash $ring,
        public readonly int $copies = 1,
        public readonly ?ConsistentHash $previous = null,
        public readonly ?Stage $stage = null,
        private readonly ?int $previousCopies = null,
        private readonly bool $areApart = false,
    ) {
        $this->present = new Placement($ring, $copies);
        $this->former = $previous
            ? new Placement($previous, $previousCopies ?? $copies, $areApart ? $ring : null)
            : null;
    }

    /** The same servers, for keys that have that many copies in one of the rings. */
    public function withCopies(int $copies): self
    {
        return $copies === $this->copies || $copies === $this->former?->copies
            ? $this
            : new self($this->ring, $copies, $this->previous, $this->stage, areApart: $this->areApart);
    }

    /** Whether this stage stores values in that ring. */
    public function isWritten(Placement $placement): bool
    {
        return match ($this->stage) {
            Stage::Prepare => $placement === $this->former,
            Stage::Overlap => true,
            default => $placement === $this->present,
        };
    }

    public function mostCopies(): int
    {
        return max($this->copies, $this->former->copies ?? 0);
    }

    public function unmarked(): self
    {
        $ring = Placement::unmarked($this->ring);
        $previous = $this->previous ? Placement::unmarked($this->previous) : null;
        return new self($ring, $this->copies, $previous, $this->stage, $this->previousCopies, $this->areApart);
    }

    /** @return list<string> those of both rings, the former first */
    public function servers(): array
    {
        return array_values(array_unique([...$this->former?->servers() ?? [], ...$this->ring->getServers()]));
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
        return ($this->ring->hasServer($server) || $this->previous?->hasServer(Placement::addressOf($server)))
            && !$this->isMarkedDown($server);
    }

    /** Whether it is marked down and is leaving the fleet, so that nothing has to wait for it. */
    public function isGivenUp(string $server): bool
    {
        return $this->isMarkedDown($server) && !$this->ring->hasServer(Placement::addressOf($server));
    }

    public function isMarkedDown(string $server): bool
    {
        if (!$this->previous) {
            return $this->ring->isDown($server);
        }
        $address = Placement::addressOf($server);
        return ($this->ring->hasServer($address) ? $this->ring : $this->previous)->isDown($address);
    }
}
