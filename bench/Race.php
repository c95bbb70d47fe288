<?php

declare(strict_types=1);

namespace CHash\Bench;

/** Times rivals in turns, so that a busy machine slows all of them alike, and takes medians. */
final class Race
{
    private const SAMPLE_NANOSECONDS = 4_000_000;
    private const BUDGET_NANOSECONDS = 600_000_000;
    private const MIN_ROUNDS = 7;
    private const MAX_ROUNDS = 41;

    /**
     * @template Name of array-key
     * @param array<Name, callable(): mixed> $rivals
     * @return array<Name, float> nanoseconds for one call, divided by $operations
     */
    public static function run(array $rivals, int $operations = 1): array
    {
        $calls = [];
        foreach ($rivals as $name => $rival) {
            $rival();
            $calls[$name] = max(1, (int) (self::SAMPLE_NANOSECONDS / self::time($rival, 1)));
        }

        $samples = array_map(static fn (): array => [], $rivals);
        $deadline = hrtime(true) + self::BUDGET_NANOSECONDS;
        for ($round = 0; $round < (hrtime(true) < $deadline ? self::MAX_ROUNDS : self::MIN_ROUNDS); $round++) {
            foreach ($rivals as $name => $rival) {
                $samples[$name][] = self::time($rival, $calls[$name]) / $operations;
            }
        }
        return array_map(self::median(...), $samples);
    }

    private static function time(callable $rival, int $calls): float
    {
        $start = hrtime(true);
        for ($i = 0; $i < $calls; $i++) {
            $rival();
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
