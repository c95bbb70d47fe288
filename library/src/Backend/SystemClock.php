<?php

declare(strict_types=1);

namespace CHash\Backend;

use function hrtime;

/** @internal */
final class SystemClock implements Clock
{
    public function now(): float
    {
        return hrtime(true) / 1e9;
    }

    public function date(): int
    {
        return (int) (microtime(true) * 1e6);
    }

    public function sleep(float $seconds): void
    {
        // A signal ends usleep() early.
        $end = $this->now() + $seconds;
        while (($left = $end - $this->now()) > 0) {
            usleep((int) ceil($left * 1e6));
        }
    }
}
