<?php

declare(strict_types=1);

namespace CHash\Adapter;

use Throwable;

/**
 * Throws when it goes out of scope. RedisArray ends the script with a fatal error unless its distributor returns an
 * index. With this in a local variable, the distributor returns one and still throws, and the command is not run.
 *
 * @internal
 */
final class DeferredThrow
{
    public function __construct(private readonly Throwable $thrown)
    {
    }

    public function __destruct()
    {
        throw $this->thrown;
    }
}
