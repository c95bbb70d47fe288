<?php

declare(strict_types=1);

namespace CHash\Cache;

/**
 * The connections to a fleet's servers. A server that fails gives misses and false, and never an exception.
 *
 * PHP turns a numeric name or key into an integer wherever it is an array's key.
 *
 * @internal
 */
interface Backends
{
    /** Sets $found to whether the server has the key. */
    public function get(string $server, string $key, bool &$found): mixed;

    /**
     * @param array<list<string>> $keys by server; a key is asked of one server only
     * @return array<mixed> the hits, by key
     */
    public function getMany(array $keys): array;

    /**
     * @param array<mixed> $values by key
     * @param ?positive-int $seconds
     */
    public function set(string $server, array $values, ?int $seconds): bool;

    /**
     * Stores the values whose keys are absent. It does nothing if the backend cannot test that atomically.
     *
     * @param array<mixed> $values by key
     * @param positive-int $seconds
     */
    public function addIfPossible(string $server, array $values, int $seconds): void;

    /** @param list<string> $keys */
    public function delete(string $server, array $keys): bool;

    public function clear(string $server): bool;
}
