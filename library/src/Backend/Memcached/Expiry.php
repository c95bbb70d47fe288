<?php

declare(strict_types=1);

namespace CHash\Backend\Memcached;

/**
 * A lifetime as memcached takes it.
 *
 * @internal
 */
final class Expiry
{
    /** memcached reads a longer lifetime as a Unix time, which it keeps in 32 bits. */
    private const MAX_RELATIVE_SECONDS = 30 * 86400;
    private const MAX_UNIX_TIME = 2 ** 31 - 1;

    /** A day in 1970, so that storing an item deletes it. */
    public const PAST = self::MAX_RELATIVE_SECONDS + 1;

    public static function of(int|float|null $seconds): int
    {
        return match (true) {
            $seconds === null => 0,
            $seconds <= self::MAX_RELATIVE_SECONDS => (int) ceil($seconds),
            $seconds > self::MAX_UNIX_TIME - time() => 0,
            default => time() + (int) $seconds,
        };
    }
}
