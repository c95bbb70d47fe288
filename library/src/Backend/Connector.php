<?php

declare(strict_types=1);

namespace CHash\Backend;

/**
 * What the servers of a fleet have in common: how to reach one, and how values are stored.
 *
 * @internal
 */
interface Connector
{
    /** Is in no cache, so asking for it shows only whether the server answers. PSR-16 allows all its characters. */
    public const PROBE_KEY = 'chash.probe';

    /**
     * @param bool $mayPersist false for a connection of its own, even if there is a persistent id
     * @param float $timeoutShare the share of the timeout that this backend waits
     */
    public function connect(string $server, bool $mayPersist = true, float $timeoutShare = 1.0): Backend;

    /**
     * Turns values into items ahead of a write. So one that cannot be serialized throws before any is stored.
     *
     * @param array<mixed> $values
     * @return array<mixed> by the same keys
     */
    public function encode(array $values): array;

    public function protocol(): Protocol;

    /** What the backends put before every key. It is not hashed. */
    public function prefix(): string;

    /** Equal for two connectors that see the same keys on a server, and fail there for the same reasons. */
    public function identity(): string;
}
