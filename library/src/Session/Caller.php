<?php

declare(strict_types=1);

namespace CHash\Session;

/**
 * Tells a write by PHP, which closes the session next, from one by a page that saves its session halfway.
 *
 * @internal
 */
final class Caller
{
    /** Enough for a few handlers that wrap ours. With more, the session only takes a further round trip. */
    private const FRAMES = 12;
    private const CLOSERS = ['session_write_close', 'session_commit', 'session_regenerate_id'];

    public static function isPhp(): bool
    {
        $callers = array_column(debug_backtrace(DEBUG_BACKTRACE_IGNORE_ARGS, self::FRAMES), 'function');
        return (bool) array_intersect(self::CLOSERS, $callers);
    }

    /** Whether the data is about to go on under a new id. */
    public static function isChangingTheId(): bool
    {
        $callers = array_column(debug_backtrace(DEBUG_BACKTRACE_IGNORE_ARGS), 'function');
        return in_array('session_regenerate_id', $callers, true);
    }
}
