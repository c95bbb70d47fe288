<?php

declare(strict_types=1);

namespace CHash\Failover;

/**
 * Whether an operation's plans still hold.
 *
 * @internal
 */
enum Verdict
{
    case Stands;
    /** The operation needs new plans. */
    case Changed;
    /** The witnesses cannot say, or cannot record what they would have to. */
    case Unknown;
}
