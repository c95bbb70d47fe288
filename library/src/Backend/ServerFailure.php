<?php

declare(strict_types=1);

namespace CHash\Backend;

use RuntimeException;

/**
 * The server gave no usable answer. The message is the cause, and holds no value or password.
 *
 * @internal
 */
final class ServerFailure extends RuntimeException
{
    /** @param bool $isDisconnection an open connection ended, as it does after a restart; a new one may work */
    public function __construct(string $cause, public readonly bool $isDisconnection = false)
    {
        parent::__construct($cause);
    }

    public static function timeout(): self
    {
        return new self('it did not answer in time');
    }

    public static function disconnection(): self
    {
        return new self('it closed the connection', true);
    }

    public static function nonsense(): self
    {
        return new self('its reply breaks the protocol');
    }
}
