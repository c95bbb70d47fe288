<?php

// scripts/generate writes this file from the extension's stubs.

declare(strict_types=1);

namespace CHash;

/**
 * What moves between two rings.
 */
final class Migration
{
    /** The share of keys that change server. */
    public readonly float $moved; // @phpstan-ignore property.uninitializedReadonly

    /**
     * Largest first.
     *
     * @phpstan-var list<array{from: string, to: string, share: float}>
     */
    public readonly array $flows; // @phpstan-ignore property.uninitializedReadonly

    private function __construct()
    {
    }
}
