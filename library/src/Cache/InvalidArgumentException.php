<?php

declare(strict_types=1);

namespace CHash\Cache;

/** A key, a lifetime or a set-up that the cache cannot use. */
final class InvalidArgumentException extends \InvalidArgumentException implements
    \Psr\SimpleCache\InvalidArgumentException
{
    /** @internal */
    public static function backend(string $server, mixed $given): self
    {
        return new self(
            "The backend of server \"$server\" must be a PSR-16 cache, " . get_debug_type($given) . ' given'
        );
    }

    /** @internal */
    public static function leaseTimes(): self
    {
        return new self('leaseSeconds must be at least 1, and waitSeconds at least 0');
    }

    /** @internal */
    public static function unlessPositive(?int $seconds): ?int
    {
        return $seconds === null || $seconds > 0
            ? $seconds
            : throw new self("This lifetime must be at least a second, $seconds given");
    }
}
