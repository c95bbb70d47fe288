<?php

declare(strict_types=1);

namespace CHash\Failover;

/**
 * How far an outage has come. It only moves forward.
 *
 * @internal
 */
enum Phase: int
{
    /** A host has listed it, but others may still be writing to the server. */
    case Opened = 0;
    /** Every write that starts now knows of it. */
    case Settled = 1;
    /** The server is returning. A note may come too late, so a writer also deletes its key there. */
    case Sealed = 2;
    case Closed = 3;
}
