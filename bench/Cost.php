<?php

declare(strict_types=1);

namespace CHash\Bench;

/** What a request takes, in nanoseconds: the worker's user and system time, and the time on the clock. */
final class Cost
{
    /** Some systems count CPU time in ticks, so it is summed over this many requests. */
    private const BATCH = 20;

    public function __construct(public readonly float $cpu, public readonly float $wall)
    {
    }

    /** @param list<self> $costs */
    public static function median(array $costs): self
    {
        $batches = array_chunk(array_column($costs, 'cpu'), self::BATCH);
        $means = array_map(static fn (array $batch): float => array_sum($batch) / count($batch), $batches);
        return new self(Timing::median($means), Timing::median(array_column($costs, 'wall')));
    }
}
