<?php

declare(strict_types=1);

namespace CHash\Cache;

/** A step of a resize. Hosts in neighbouring stages can run together, in either direction. */
enum Stage: string
{
    /** Uses the old servers, and deletes on the new ones what it writes. */
    case Prepare = 'prepare';
    /** Reads the new servers and then the old, and writes to both. */
    case Overlap = 'overlap';
    /** Uses the new servers, and deletes on the old ones what it writes. */
    case Finish = 'finish';
}
