<?php

declare(strict_types=1);

namespace CHash\Backend\Redis;

use CHash\Backend\Reply;
use UnexpectedValueException;

/**
 * A stored value that this host cannot read, or must not. The message is the cause, for the log.
 *
 * @internal
 */
final class UnreadableValue extends UnexpectedValueException
{
    public static function damaged(): self
    {
        return new self('its bytes are damaged');
    }

    public static function foreign(): self
    {
        return new self(Reply::NO_VALUE);
    }

    public static function tooLarge(int $limit): self
    {
        return new self('it expands to more than ' . ($limit >> 20) . ' MiB');
    }
}
