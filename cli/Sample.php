<?php

declare(strict_types=1);

namespace CHash\Cli;

use CHash\ConsistentHash;
use Generator;

/** Made-up keys, for the layouts whose shares cannot be worked out exactly. */
final class Sample
{
    public const SIZE = 500_000;

    /**
     * @param non-empty-list<ConsistentHash> $rings the rings that the keys are for
     * @return Generator<string> the same keys every time
     */
    public static function keys(array $rings, int $count = self::SIZE): Generator
    {
        $prefix = min(array_map(
            static fn (ConsistentHash $ring): string => Catalogue::describe($ring->getLayout())['samplePrefix'],
            $rings,
        ));
        for ($i = 0; $i < $count; $i++) {
            yield $prefix . hash('xxh3', (string) $i);
        }
    }

    /** @param ?int $keys null for exact figures */
    public static function basis(?int $keys, bool $madeUp): string
    {
        return $keys === null ? 'exact' : 'from ' . number_format($keys) . ($madeUp ? ' made-up keys' : ' keys');
    }
}
