<?php

declare(strict_types=1);

namespace CHash\Cache\Operation;

use CHash\Backend\Status;

/**
 * What an operation on one key came to, for a caller that must tell a miss from a failure.
 *
 * @internal
 */
final class Result
{
    public function __construct(public readonly Status $status, public readonly mixed $value = null)
    {
    }
}
