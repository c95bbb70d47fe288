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
    /** A cached value is set or deleted, which can be done twice. */
    case Write;
    /** It depends on what it finds, or must lose nothing, so it should seldom have to start again. */
    case Atomic;
}
