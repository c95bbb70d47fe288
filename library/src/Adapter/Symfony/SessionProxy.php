<?php

declare(strict_types=1);

namespace CHash\Adapter\Symfony;

use CHash\Session\Handler;
use SessionIdInterface;
use Symfony\Component\HttpFoundation\Session\Storage\Proxy\SessionHandlerProxy;

/**
 * Lets the handler choose the ids of new sessions, so that they start on servers that are up. Symfony puts any other
 * handler behind a proxy of its own, which makes the ids itself.
 */
final class SessionProxy extends SessionHandlerProxy implements SessionIdInterface
{
    public function __construct(private readonly Handler $sessions)
    {
        parent::__construct($sessions);
    }

    public function create_sid(): string // phpcs:ignore PSR1.Methods.CamelCapsMethodName
    {
        return $this->sessions->create_sid();
    }
}
