<?php

declare(strict_types=1);

namespace CHash\Tests;

use CHash\Backend\Clock;

/** A clock that moves only when it is told to sleep. */
final class ManualClock implements Clock
{
    private float $now = 1000.0;

    public function now(): float
    {
        return $this->now;
    }

    public function date(): int
    {
        return (int) ($this->now * 1e6);
    }

    public function sleep(float $seconds): void
    {
        $this->now += $seconds;
    }
}
