<?php

/** @generate-class-entries */

namespace CHash;

/**
 * What moves between two rings.
 *
 * @strict-properties
 */
final class Migration
{
    /** The share of keys that change server. */
    public readonly float $moved;

    /**
     * Largest first.
     *
     * @phpstan-var list<array{from: string, to: string, share: float}>
     */
    public readonly array $flows;

    private function __construct() {}
}
