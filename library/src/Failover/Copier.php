<?php

declare(strict_types=1);

namespace CHash\Failover;

/**
 * Copies keys to a server from their other copies. Only the cache's plans know where those are.
 *
 * @internal
 */
interface Copier
{
    /**
     * Does the first few notes, or all.
     *
     * @param non-empty-array<int, Note> $notes of one server
     * @return ?array{non-empty-array<int, Note>, list<string>} those that it did, and the servers to wait for: one that
     *     may have a copy but could not be read, or this one if it cannot take one yet; null if it has to be
     *     done again
     */
    public function copyBack(array $notes, View $view): ?array;
}
