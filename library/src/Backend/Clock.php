<?php

declare(strict_types=1);

namespace CHash\Backend;

/**
 * Time, which a simulation replaces.
 *
 * @internal
 */
interface Clock
{
    /** Seconds that never run backwards. All processes of a host agree on them, and no two hosts do. */
    public function now(): float;

    /** Microseconds since 1970, by a clock that may be wrong. */
    public function date(): int;

    public function sleep(float $seconds): void;
}
