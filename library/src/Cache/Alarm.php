<?php

declare(strict_types=1);

namespace CHash\Cache;

use CHash\Cache\Operation\Outcome;
use CHash\Pool\Pool;

/**
 * Turns an outcome that is no true answer into an exception, for a cache with `throw`.
 *
 * @internal
 */
final class Alarm
{
    private const NO_SERVER = "the key's servers are out or lack their copies, or too few witnesses answer";

    public function __construct(private readonly Pool $pool)
    {
    }

    /** Comes before an operation. */
    public function reset(): void
    {
        $this->pool->trouble = null;
    }

    /** An item that no server would take, such as one that is too large, has had its true answer. */
    public function check(Outcome $outcome): void
    {
        if ($outcome === Outcome::Unknown || ($outcome === Outcome::Refused && $this->pool->trouble !== null)) {
            $cause = $this->pool->trouble ?? self::NO_SERVER;
            throw new UnavailableException($this->pool->log()->line("the cache is unavailable: $cause"));
        }
    }
}
