<?php

declare(strict_types=1);

namespace CHash\Cli;

use Generator;

/** Made-up keys, for the layouts whose shares cannot be worked out exactly. */
final class Sample
{
    public const SIZE = 500_000;

    /** @return Generator<string> the same keys every time */
    public static function keys(int $count = self::SIZE): Generator
    {
        for ($i = 0; $i < $count; $i++) {
            yield 'key:' . hash('xxh3', (string) $i);
        }
    }

    /** @param ?int $keys null for exact figures */
    public static function basis(?int $keys, bool $madeUp): string
    {
        return $keys === null ? 'exact' : 'from ' . number_format($keys) . ($madeUp ? ' made-up keys' : ' keys');
    }
}
