<?php

declare(strict_types=1);

namespace CHash\Session;

use CHash\Backend\Status;
use CHash\Cache\Router;

/**
 * The lock on the one session that a handler has open.
 *
 * @internal
 */
final class SessionLock
{
    private const FIRST_PAUSE = 0.001;
    private const LONGEST_PAUSE = 0.02;
    /** memcached counts whole seconds, and a write takes time too. */
    private const MARGIN_SECONDS = 3;

    private ?string $key = null;
    private string $owner = '';
    /** @var array<string, ?string> */
    private array $versions = [];
    private float $takenAt = 0;

    public function __construct(
        private readonly Router $router,
        private readonly int $seconds,
        private readonly float $waitSeconds,
    ) {
    }

    /** For a caller that never closes the session. */
    public function __destruct()
    {
        $this->release();
    }

    /** A miss means that another holds it, and that the wait is over. */
    public function acquire(string $id): Status
    {
        if ($this->isStillHeld($id)) {
            return Status::Hit;
        }
        $this->release();
        $clock = $this->router->pool->clock;
        $deadline = $clock->now() + $this->waitSeconds;
        $this->owner = bin2hex(random_bytes(16));
        for ($pause = self::FIRST_PAUSE; true; $pause = min(self::LONGEST_PAUSE, 1.5 * $pause)) {
            $this->takenAt = $clock->now();
            $result = $this->router->locks()->acquire($this->keyOf($id), $this->owner, $this->seconds);
            if ($result->status === Status::Hit) {
                [$this->key, $this->versions] = [$this->keyOf($id), $result->value];
            }
            if ($result->status !== Status::Miss || $clock->now() >= $deadline) {
                return $result->status;
            }
            $clock->sleep($pause);
        }
    }

    /** It asks the servers only when the lock's time is nearly up, and then renews it. */
    public function isStillHeld(string $id): bool
    {
        $age = $this->router->pool->clock->now() - $this->takenAt;
        return $this->key === $this->keyOf($id) && ($age < $this->seconds - self::MARGIN_SECONDS
            || $this->router->locks()->refresh($this->key, $this->owner, $this->seconds));
    }

    public function release(): void
    {
        [$key, $this->key] = [$this->key, null];
        if ($key !== null) {
            $this->router->locks()->release($key, $this->owner, $this->versions);
        }
    }

    private function keyOf(string $id): string
    {
        return $this->router->pool->protocol->sessionLock($id);
    }
}
