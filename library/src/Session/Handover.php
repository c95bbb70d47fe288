<?php

declare(strict_types=1);

namespace CHash\Session;

/**
 * What became of a session's write that was sent with the release of its lock. After the last three, the lock may be
 * held or not.
 *
 * @internal
 */
enum Handover
{
    /** Nothing was sent. */
    case NotTried;

    case Done;

    /** Every server that has answered has taken it, so a later holder has read it. */
    case InPart;

    /** No copy has taken it, and none has failed. */
    case Refused;

    case Unknown;
}
