<?php

declare(strict_types=1);

namespace CHash\Backend\Memcached;

use CHash\Backend\Item;

/**
 * What can be done on a server that was started with -C, where every item's version is 0.
 *
 * Nothing can be replaced there on a condition. An item can be read and then deleted, if it cannot expire in between:
 * so a lock's former holder does not release the next one's.
 *
 * @internal
 */
final class Versions
{
    public const NONE = '0';
    public const FAULT = 'keeps no versions (CAS); start memcached without -C';
    public const REFUSAL = 'the server ' . self::FAULT;

    /** The server's clock moves a whole second at a time, so this leaves at least one for the delete. */
    private const SECONDS_TO_DELETE = 2;

    public static function isKnown(?string $version): bool
    {
        return $version !== null && $version !== self::NONE;
    }

    /** @param Item $found has just been read, with its lifetime */
    public static function allowSwap(Item $found, ?Item $replacement): bool
    {
        return self::isKnown($found->version)
            || (!$replacement && ($found->seconds === null || $found->seconds >= self::SECONDS_TO_DELETE));
    }
}
