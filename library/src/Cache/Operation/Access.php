<?php

declare(strict_types=1);

namespace CHash\Cache\Operation;

/**
 * What kind of operation it is.
 *
 * @internal
 */
enum Access
{
    case Read;
    /** Doing it twice is the same as doing it once. */
    case Write;
    /** Its answer depends on what it finds, so it should seldom have to start again. */
    case Atomic;
}
