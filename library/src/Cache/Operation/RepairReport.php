<?php

declare(strict_types=1);

namespace CHash\Cache\Operation;

/**
 * What one repair has done.
 *
 * @internal
 */
final class RepairReport
{
    public int $copied = 0;
    public int $bytes = 0;
    /** How many cannot be copied, however often it is tried. */
    public int $refused = 0;
    /** Whether a target did not take a copy, as when it is full. */
    public bool $isTargetRefusing = false;
    /** Whether a reservation ended before its copy was stored. Another repair may have given it up. */
    public bool $wasInterrupted = false;
    /** @var list<int|string> the names of those, on their targets, for which the source had a value */
    public array $uncopied = [];
    /** Whether a source was not read because it has an open outage. */
    public bool $hasDoubted = false;
}
