<?php

declare(strict_types=1);

namespace CHash\Session;

/**
 * What became of a session's write that was sent with the release of its lock. After the last two, another request
 * may have had the session since.
 *
 * @internal
 */
enum Handover
{
    case Done;

    /** Nothing was sent. */
    case NotTried;

    /** A server has missed it, and so still has the lock. No other request has had the session. */
    case StillLocked;

    /** No copy has taken it, and none has failed. */
    case Refused;

    /** A copy may have taken it, and no server is known to have the lock. */
    case Unknown;
}
