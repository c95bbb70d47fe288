<?php

declare(strict_types=1);

namespace CHash\Session;

/**
 * What became of a session's write that was to go with the release of its lock.
 *
 * @internal
 */
enum Handover
{
    case Done;

    /** Nothing was sent. */
    case NotTried;

    /** A server has not confirmed it. Another request may have had the session since. */
    case Unfinished;
}
