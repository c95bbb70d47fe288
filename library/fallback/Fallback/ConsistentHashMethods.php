<?php

// scripts/generate writes this file from the extension's stubs.

declare(strict_types=1);

namespace CHash\Fallback;

use CHash\ConsistentHash;
use CHash\Layout;
use CHash\Migration;

/** The methods of ConsistentHash that need the extension. */
trait ConsistentHashMethods
{
    public static function fromString(string $serverList, ?Layout $layout = null): static
    {
        throw new \CHash\Exception('CHash\ConsistentHash::fromString() needs the chash extension');
    }

    public function addNode(string $server, int|float $weight = 1): static
    {
        throw new \CHash\Exception('CHash\ConsistentHash::addNode() needs the chash extension');
    }

    public function delNode(string $server): static
    {
        throw new \CHash\Exception('CHash\ConsistentHash::delNode() needs the chash extension');
    }

    /** As lookup(), but tallies in $count, and gives false when there is no server. */
    public function find(string|int $key): string|false
    {
        throw new \CHash\Exception('CHash\ConsistentHash::find() needs the chash extension');
    }

    /** @phpstan-return int<0, 4294967295> */
    public function cHash(string|int $key): int
    {
        throw new \CHash\Exception('CHash\ConsistentHash::cHash() needs the chash extension');
    }

    /**
     * The first server in the key's list whose load is below $maxLoad times its share of all loads.
     *
     * @phpstan-param array<int|string, int|float|numeric-string> $loads
     */
    public function lookupBounded(string|int $key, array $loads, float $maxLoad = 1.25): string
    {
        throw new \CHash\Exception('CHash\ConsistentHash::lookupBounded() needs the chash extension');
    }

    /**
     * As groupByServer(), but no server gets more than $maxLoad times its share, rounded up.
     *
     * @phpstan-template Key of string|int|\Stringable
     * @phpstan-param iterable<Key> $keys
     * @phpstan-return array<int|string, non-empty-list<Key>>
     */
    public function groupBounded(iterable $keys, float $maxLoad = 1.25): array
    {
        throw new \CHash\Exception('CHash\ConsistentHash::groupBounded() needs the chash extension');
    }

    /**
     * Each server's share of the keys: exact, or counted over sample keys.
     *
     * @phpstan-param iterable<string|int|\Stringable>|null $keys
     * @phpstan-return array<int|string, float>
     */
    public function distribution(?iterable $keys = null): array
    {
        throw new \CHash\Exception('CHash\ConsistentHash::distribution() needs the chash extension');
    }

    /** @phpstan-param iterable<string|int|\Stringable>|null $keys */
    public function diff(ConsistentHash $next, ?iterable $keys = null): Migration
    {
        throw new \CHash\Exception('CHash\ConsistentHash::diff() needs the chash extension');
    }

    /**
     * @phpstan-return array<int|string, mixed>
     */
    public function jsonSerialize(): mixed
    {
        throw new \CHash\Exception('CHash\ConsistentHash::jsonSerialize() needs the chash extension');
    }

    /** @phpstan-return array<string, mixed> */
    public function __serialize(): array
    {
        throw new \CHash\Exception('CHash\ConsistentHash::__serialize() needs the chash extension');
    }

    /** @phpstan-param array<mixed> $data */
    public function __unserialize(array $data): void
    {
        throw new \CHash\Exception('CHash\ConsistentHash::__unserialize() needs the chash extension');
    }
}
