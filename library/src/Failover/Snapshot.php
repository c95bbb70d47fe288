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
     * These are plain data, so that a request can take them from its host's memory without reading the list.
     *
     * @param bool $isKnown false if the witnesses could not say; then no server can be trusted
     * @param array<array{int, int}> $open by server that is out, its latest outage's id and phase
     * @param array<bool> $refills by server that awaits a refill, whether it has missed any write
     */
    public function __construct(
        public readonly bool $isKnown,
        public readonly array $open = [],
        public readonly array $refills = [],
    ) {
    }

    public static function of(OutageList $list): self
    {
        $open = $refills = [];
        foreach ($list->all() as $outage) {
            $server = $outage->server;
            if ($outage->isOpen()) {
                $isLatest = $outage === $list->latest($server);
                $open[$server] ??= $isLatest ? [$outage->id, $outage->phase->value] : [self::UNLISTED, 0];
            } elseif ($outage->awaitsRefill()) {
                $refills[$server] = ($refills[$server] ?? false) || $outage->journal->hasMissedWrites();
            }
        }
        return new self(true, $open, $refills);
    }

    public function isServing(string $server): bool
    {
        return $this->isKnown && !isset($this->open[$server]);
    }

    public function idOf(string $server): int
    {
        return $this->open[$server][0] ?? self::UNLISTED;
    }

    /** Of the outage that idOf() names. */
    public function phaseOf(string $server): ?Phase
    {
        return $this->idOf($server) === self::UNLISTED ? null : Phase::from($this->open[$server][1]);
    }

    /** Whether its return may have deleted keys that are still only on their other servers. */
    public function lacksCopies(string $server): bool
    {
        return $this->refills[$server] ?? false;
    }

    /** @param array<string> $servers */
    public function agreesWith(self $other, array $servers): bool
    {
        foreach ($this->open === $other->open ? [] : $servers as $server) {
            if (($this->open[$server] ?? null) !== ($other->open[$server] ?? null)) {
                return false;
            }
        }
        return true;
    }
}
