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

    /** The session that had data as it was being opened. */
    private ?string $filledId = null;

    /** The one that was read last, if it has ended. It stays, since a page may open its session again. */
    private ?string $endedId = null;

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
        $this->filledId = $this->sessions->hadData ? $sessionId : null;
        return $isValid;
    }

    public function read(#[\SensitiveParameter] string $sessionId): string|false
    {
        $data = $this->sessions->read($sessionId);
        $hasEnded = $data === '' && ($sessionId === $this->filledId || $sessionId === $this->endedId);
        $this->endedId = $hasEnded ? $sessionId : null;
        return $data;
    }

    public function close(): bool
    {
        if ($this->endedId !== null) {
            $_SESSION[self::KEEPS_COOKIE] = true;
        }
        $this->filledId = null;
        return $this->sessions->close();
    }
}
