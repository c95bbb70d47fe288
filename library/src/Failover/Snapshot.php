<?php

declare(strict_types=1);

namespace CHash\Failover;

/**
 * What a plan needs to know of the outages. It never changes.
 *
 * @internal
 */
final class Snapshot
{
    /** The id for a server that is out, but has no outage under which a write could be noted. */
    public const UNLISTED = 0;

    /**
     * @param bool $isKnown false if the witnesses could not say; then no server can be trusted
     * @param array<int> $ids by server that is out, the id of its outage
     */
    public function __construct(public readonly bool $isKnown, private readonly array $ids = [])
    {
    }

    public function isServing(string $server): bool
    {
        return $this->isKnown && !isset($this->ids[$server]);
    }

    public function idOf(string $server): int
    {
        return $this->ids[$server] ?? self::UNLISTED;
    }
}
