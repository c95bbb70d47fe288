<?php

declare(strict_types=1);

namespace CHash\Adapter\Symfony;

use CHash\Session\Handler;
use SessionIdInterface;
use Symfony\Component\HttpFoundation\Session\Storage\Proxy\SessionHandlerProxy;

/**
 * Lets the handler choose the ids of new sessions, so that they start on servers that are up. Symfony puts any other
 * handler behind a proxy of its own, which makes the ids itself.
 *
 * It also keeps the cookie of a session that has ended while the request waited for its lock. Otherwise:
 *
 * 1. A login holds the session, and another request of that browser waits.
 * 2. The login moves the session to a new id, and sends the new cookie.
 * 3. The other request finds its session empty, so Symfony clears the cookie.
 */
final class SessionProxy extends SessionHandlerProxy implements SessionIdInterface
{
    /** Symfony leaves the cookie alone while $_SESSION has anything. This is there only while the session is closed. */
    private const KEEPS_COOKIE = '_chash_keeps_cookie';

    private ?string $validId = null;
    private bool $hasEnded = false;

    public function __construct(private readonly Handler $sessions)
    {
        parent::__construct($sessions);
    }

    public function create_sid(): string // phpcs:ignore PSR1.Methods.CamelCapsMethodName
    {
        return $this->sessions->create_sid();
    }

    public function open(string $savePath, string $sessionName): bool
    {
        unset($_SESSION[self::KEEPS_COOKIE]);
        return $this->sessions->open($savePath, $sessionName);
    }

    public function validateId(#[\SensitiveParameter] string $sessionId): bool
    {
        $isValid = $this->sessions->validateId($sessionId);
        $this->validId = $isValid ? $sessionId : null;
        return $isValid;
    }

    public function read(#[\SensitiveParameter] string $sessionId): string|false
    {
        $data = $this->sessions->read($sessionId);
        $this->hasEnded = $data === '' && $sessionId === $this->validId;
        return $data;
    }

    public function close(): bool
    {
        if ($this->hasEnded) {
            $_SESSION[self::KEEPS_COOKIE] = true;
        }
        $this->hasEnded = false;
        $this->validId = null;
        return $this->sessions->close();
    }
}
