<?php

declare(strict_types=1);

namespace CHash\Backend;

/**
 * What became of one key.
 *
 * @internal
 */
enum Status
{
    case Hit;
    case Miss;
    /** The server is well, but this item is too large, unreadable, not a number, or the like. */
    case Refused;
    /** The server failed, or was skipped. A write may or may not have happened. */
    case Failed;
}
