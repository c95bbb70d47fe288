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
    /** Whether a source was not read because it has an open outage. */
    public bool $hasDoubted = false;
}
