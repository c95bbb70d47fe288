<?php

declare(strict_types=1);

namespace CHash\Bench;

/** Times the contenders in turns, so that a busy machine slows all of them alike, and takes medians. */
final class Timing
{
    private const SAMPLE_NANOSECONDS = 4_000_000;
    private const BUDGET_NANOSECONDS = 600_000_000;
    private const MIN_ROUNDS = 7;
    private const MAX_ROUNDS = 41;

    /**
     * @template Name of array-key
     * @param array<Name, callable(): mixed> $contenders
     * @return array<Name, float> nanoseconds for one call, divided by $operations
     */
    public static function run(array $contenders, int $operations = 1): array
    {
        $calls = [];
        foreach ($contenders as $name => $contender) {
            // The first calls are slower than the rest, and the second one is where a ring is kept.
            self::time($contender, 2);
            $few = max(1, (int) (self::SAMPLE_NANOSECONDS / self::time($contender, 1)));
            $calls[$name] = max(1, (int) (self::SAMPLE_NANOSECONDS / self::time($contender, $few)));
        }

        $samples = array_map(static fn (): array => [], $contenders);
        $deadline = hrtime(true) + self::BUDGET_NANOSECONDS;
        for ($round = 0; $round < (hrtime(true) < $deadline ? self::MAX_ROUNDS : self::MIN_ROUNDS); $round++) {
            foreach ($contenders as $name => $contender) {
                $samples[$name][] = self::time($contender, $calls[$name]) / $operations;
            }
        }
        return array_map(self::median(...), $samples);
    }

    private static function time(callable $contender, int $calls): float
    {
        $start = hrtime(true);
        for ($i = 0; $i < $calls; $i++) {
            $contender();
        }
        return (hrtime(true) - $start) / $calls;
    }

    /** @param list<float> $samples */
    public static function median(array $samples): float
    {
        sort($samples);
        return $samples[intdiv(count($samples), 2)];
    }
}
