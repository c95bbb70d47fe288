<?php

/** @generate-class-entries */

namespace CHash;

/**
 * Decides which server owns a key.
 *
 * @phpstan-type Row array{0: string, 1: int|string, 2?: int|float|string|null}
 * @phpstan-type NamedRow array{host: string, port: int|string, weight?: int|float|string|null, zone?: ?string}
 * @phpstan-type Servers iterable<int|string, string|\Stringable|int|float|Row|NamedRow>
 */
class ConsistentHash implements \JsonSerializable
{
    /**
     * The hits of find() on each server, in order of first hit.
     *
     * @phpstan-var array<int|string, int>
     */
    public array $count = [];

    /** @phpstan-param Servers $servers */
    public function __construct(iterable $servers = [], ?Layout $layout = null) {}

    public static function fromString(string $serverList, ?Layout $layout = null): static {}

    /** @phpstan-param iterable<array<mixed>> $rows each with `host`, and perhaps `port`, `weight`, `zone` and `down` */
    public static function fromRows(iterable $rows, ?Layout $layout = null): static {}

    public function addServer(string $server, int|float $weight = 1): static {}

    /** @implementation-alias CHash\ConsistentHash::addServer */
    public function addNode(string $server, int|float $weight = 1): static {}

    /**
     * Adds all of them or none.
     *
     * @phpstan-param Servers $servers
     */
    public function addServers(iterable $servers): static {}

    public function removeServer(string $server): static {}

    /** @implementation-alias CHash\ConsistentHash::removeServer */
    public function delNode(string $server): static {}

    public function hasServer(string $server): bool {}

    /** @phpstan-return list<string> */
    public function getServers(): array {}

    public function getWeight(string $server): float {}

    public function getLayout(): Layout {}

    public function lookup(string|int $key): string {}

    /**
     * Distinct servers, the owner first.
     *
     * @phpstan-return list<string>
     */
    public function lookupList(string|int $key, int $count): array {}

    /** As lookup(), but tallies in $count, and gives false when there is no server. */
    public function find(string|int $key): string|false {}

    /** @phpstan-return int<0, 4294967295> */
    public function cHash(string|int $key): int {}

    /**
     * @phpstan-param iterable<string|int|\Stringable> $keys
     * @phpstan-return list<string>
     */
    public function lookupMany(iterable $keys): array {}

    /**
     * @phpstan-template Key of string|int|\Stringable
     * @phpstan-param iterable<Key> $keys
     * @phpstan-return array<int|string, non-empty-list<Key>>
     */
    public function groupByServer(iterable $keys): array {}

    /**
     * The first server in the key's list whose load is below $maxLoad times its share of all loads.
     *
     * @phpstan-param array<int|string, int|float|numeric-string> $loads
     */
    public function lookupBounded(string|int $key, array $loads, float $maxLoad = 1.25): string {}

    /**
     * As groupByServer(), but no server gets more than $maxLoad times its share, rounded up.
     *
     * @phpstan-template Key of string|int|\Stringable
     * @phpstan-param iterable<Key> $keys
     * @phpstan-return array<int|string, non-empty-list<Key>>
     */
    public function groupBounded(iterable $keys, float $maxLoad = 1.25): array {}

    /** Lists spread over zones. Null clears the server's. */
    public function setZone(string $server, ?string $zone): static {}

    public function getZone(string $server): ?string {}

    public function markDown(string $server): static {}

    public function markUp(string $server): static {}

    public function isDown(string $server): bool {}

    /**
     * Each server's share of the keys: exact, or counted over sample keys.
     *
     * @phpstan-param iterable<string|int|\Stringable>|null $keys
     * @phpstan-return array<int|string, float>
     */
    public function distribution(?iterable $keys = null): array {}

    /** @phpstan-param iterable<string|int|\Stringable>|null $keys */
    public function diff(ConsistentHash $next, ?iterable $keys = null): Migration {}

    /**
     * @tentative-return-type
     * @phpstan-return array<int|string, mixed>
     */
    public function jsonSerialize(): mixed {}

    /** @phpstan-return array<string, mixed> */
    public function __serialize(): array {}

    /** @phpstan-param array<mixed> $data */
    public function __unserialize(array $data): void {}
}
