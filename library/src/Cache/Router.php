<?php

declare(strict_types=1);

namespace CHash\Cache;

use CHash\ConsistentHash;

/**
 * Decides which servers each operation goes to, and in what order. It takes any key.
 *
 * @internal
 */
final class Router
{
    /** The lifetime of a value that is copied from a former server, which cannot tell how long it had left. */
    public const COPY_SECONDS = 300;

    public function __construct(
        private readonly ConsistentHash $ring,
        private readonly Backends $backends,
        private readonly int $copies,
        private readonly ?ConsistentHash $previous,
    ) {
        if ($copies < 1) {
            throw new InvalidArgumentException("The number of copies must be at least 1, $copies given");
        }
    }

    /** @return list<string> the servers that hold the key, its owner first */
    public function servers(string $key): array
    {
        return $this->ring->lookupList($key, $this->copies);
    }

    /** @return list<string> those that held it under the previous ring, no longer do, and are not marked down */
    public function formerServers(string $key): array
    {
        $former = $this->previous ? array_diff(
            $this->previous->lookupList($key, $this->copies),
            $this->servers($key),
        ) : [];
        return array_values(array_filter($former, fn (string $server): bool => !$this->ring->isDown($server)));
    }

    public function get(string $key, mixed $default): mixed
    {
        $found = false;
        foreach ($this->ring->lookupList($key, $this->copies) as $server) {
            $value = $this->backends->get($server, $key, $found);
            if ($found) {
                return $value;
            }
        }
        $hits = $this->previous ? $this->readFormer([$key]) : [];
        return $hits ? reset($hits) : $default;
    }

    /**
     * @param list<string> $keys
     * @return array<mixed> the hits, by key
     */
    public function getMany(array $keys): array
    {
        $hits = $this->read($keys, $this->servers(...));
        if (!$this->previous) {
            return $hits;
        }
        return $hits + $this->readFormer(array_filter($keys, static fn ($key): bool => !array_key_exists($key, $hits)));
    }

    /**
     * The new value is stored before the former servers lose the key. A reader that has just found the old value
     * there then fails to add it.
     *
     * @param array<mixed> $values by key
     * @param ?int $seconds null for no limit; 0 or less deletes
     */
    public function set(array $values, ?int $seconds): bool
    {
        $keys = array_map(strval(...), array_keys($values));
        if ($seconds !== null && $seconds <= 0) {
            return $this->delete($keys);
        }
        $groups = self::group($keys, $this->servers(...));
        $stored = $groups || !$keys;
        foreach ($groups as $server => $own) {
            $ownValues = array_intersect_key($values, array_flip($own));
            $stored = $this->backends->set((string) $server, $ownValues, $seconds) && $stored;
        }
        return $this->deleteFrom(self::group($keys, $this->formerServers(...))) && $stored;
    }

    /**
     * The former servers come first, or a read in between would copy the value back.
     *
     * @param list<string> $keys
     */
    public function delete(array $keys): bool
    {
        $deleted = $this->deleteFrom(self::group($keys, $this->formerServers(...)));
        $groups = self::group($keys, $this->servers(...));
        return $this->deleteFrom($groups) && $deleted && ($groups || !$keys);
    }

    /** A server that is marked down is tried too, but its failure does not count. */
    public function clear(): bool
    {
        $present = $this->ring->getServers();
        $cleared = true;
        foreach (array_unique([...$this->previous?->getServers() ?? [], ...$present]) as $server) {
            $isDown = ($this->ring->hasServer($server) ? $this->ring : $this->previous)?->isDown($server);
            $cleared = ($this->backends->clear($server) || $isDown) && $cleared;
        }
        return $cleared;
    }

    /**
     * Asks each key's first server, then the second server of those that missed, and so on.
     *
     * @param array<string> $keys
     * @param callable(string): list<string> $serversOf
     * @return array<mixed> the hits, by key
     */
    private function read(array $keys, callable $serversOf): array
    {
        $lists = array_map($serversOf, $keys);
        $hits = [];
        for ($round = 0; $round < $this->copies && count($hits) < count($keys); $round++) {
            $groups = [];
            foreach ($keys as $index => $key) {
                if (isset($lists[$index][$round]) && !array_key_exists($key, $hits)) {
                    $groups[$lists[$index][$round]][] = $key;
                }
            }
            $hits += $this->backends->getMany($groups);
        }
        return $hits;
    }

    /**
     * @param array<string> $keys
     * @return array<mixed> the hits, by key, which are also copied to their present servers
     */
    private function readFormer(array $keys): array
    {
        $hits = $this->read($keys, $this->formerServers(...));
        foreach (self::group(array_map(strval(...), array_keys($hits)), $this->servers(...)) as $server => $own) {
            $ownHits = array_intersect_key($hits, array_flip($own));
            $this->backends->addIfPossible((string) $server, $ownHits, self::COPY_SECONDS);
        }
        return $hits;
    }

    /** @param array<list<string>> $groups keys by server */
    private function deleteFrom(array $groups): bool
    {
        $deleted = true;
        foreach ($groups as $server => $keys) {
            $deleted = $this->backends->delete((string) $server, $keys) && $deleted;
        }
        return $deleted;
    }

    /**
     * @param list<string> $keys
     * @param callable(string): list<string> $serversOf
     * @return array<list<string>> keys by server
     */
    private static function group(array $keys, callable $serversOf): array
    {
        $groups = [];
        foreach ($keys as $key) {
            foreach ($serversOf($key) as $server) {
                $groups[$server][] = $key;
            }
        }
        return $groups;
    }
}
