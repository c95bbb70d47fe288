<?php

declare(strict_types=1);

namespace CHash\Pool;

/**
 * A name on a server, where a key's value may be.
 *
 * @internal
 */
final class Location
{
    /** Our own keys start with this, and so do the digests of keys that memcached would refuse. */
    public const OURS = 'chash:';
    /** A stand-in is of no use after its outage, and nobody may be there to delete it. */
    private const STAND_IN_SECONDS = 86400;

    /** Arrays of locations have this as their keys, so that `+` and array_diff_key() treat them as sets. */
    public readonly string $id;

    public function __construct(
        public readonly string $server,
        public readonly string $name,
        public readonly bool $isStandIn = false,
    ) {
        $this->id = "$server\n$name";
    }

    /** How long a value lives here, if that many seconds are asked for. Null is no limit. */
    public function lifetime(?int $seconds): ?int
    {
        return $this->isStandIn ? min($seconds ?? PHP_INT_MAX, self::STAND_IN_SECONDS) : $seconds;
    }

    /**
     * @param iterable<self> $locations
     * @return array<array<mixed>> the argument under each name, by server, as Pool::run() takes it
     */
    public static function group(iterable $locations, mixed $argument = null): array
    {
        $groups = [];
        foreach ($locations as $location) {
            $groups[$location->server][$location->name] = $argument;
        }
        return $groups;
    }
}
