<?php

declare(strict_types=1);

namespace CHash\Bench;

/** Counts the seconds since it was made. */
final class Stopwatch
{
    private readonly float $started;

    public function __construct()
    {
        $this->started = hrtime(true);
    }

    public static function time(callable $work): float
    {
        $watch = new self();
        $work();
        return $watch->seconds();
    }

    public function seconds(): float
    {
        return (hrtime(true) - $this->started) / 1e9;
    }
}
