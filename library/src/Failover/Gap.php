<?php

declare(strict_types=1);

namespace CHash\Failover;

/**
 * Why a journal's page cannot be read.
 *
 * @internal
 */
enum Gap
{
    /** A witness that may have it does not answer. */
    case Unreachable;
    /** All its witnesses have answered that they do not have it. */
    case Lost;
}
