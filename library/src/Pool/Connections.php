<?php

declare(strict_types=1);

namespace CHash\Pool;

use CHash\Backend\Backend;
use CHash\Backend\Connector;

use function getmypid;

/**
 * Lends a backend to one call at a time, so that no call can read another's reply.
 *
 * A value's __wakeup() can use a cache or suspend a Fiber while replies are unread, and a shutdown function can run
 * after exit(). Caches with one persistent id share their connections, so the process keeps which are in use.
 *
 * @internal
 */
final class Connections
{
    /** @var array<Backend> by server, the backend that has its usual connection in use */
    private static array $inUse = [];
    /** A forked process would be given this one's persistent connections, so it makes none. */
    private static int|false|null $firstProcess = null;
    /** @var list<mixed> what a forked process has from its parent; freeing it would close the parent's connections */
    private static array $inherited = [];

    /** @var array<Backend> by server */
    private array $usual = [];
    /** @var array<list<Backend>> by server, those that were made while the usual one was in use */
    private array $spare = [];
    private int|false $process;
    private readonly bool $isExclusive;

    /** Asking for the process's id is a system call. */
    private readonly bool $mayFork;

    public function __construct(private readonly Connector $connector)
    {
        $this->process = getmypid();
        self::$firstProcess ??= $this->process;
        $this->mayFork = PHP_SAPI !== 'fpm-fcgi' || function_exists('pcntl_fork');
        $this->isExclusive = $connector->protocol()->leavesRepliesUnread();
    }

    public function borrow(string $server): Backend
    {
        if ($this->mayFork && $this->process !== getmypid()) {
            $this->leaveToParent();
        }
        if (!$this->isExclusive) {
            return $this->usual[$server] ??= $this->connector->connect($server);
        }
        if (isset(self::$inUse[$server])) {
            $this->spare[$server] ??= [];
            return array_pop($this->spare[$server]) ?? $this->connector->connect($server, mayPersist: false);
        }
        return self::$inUse[$server] = $this->usual[$server]
            ??= $this->connector->connect($server, $this->process === self::$firstProcess);
    }

    public function giveBack(string $server, Backend $backend): void
    {
        if ((self::$inUse[$server] ?? null) === $backend) {
            unset(self::$inUse[$server]);
        } elseif ($this->isExclusive) {
            $this->spare[$server][] = $backend;
        }
    }

    private function leaveToParent(): void
    {
        self::$inherited = [...self::$inherited, $this->usual, $this->spare];
        $this->usual = $this->spare = [];
        $this->process = getmypid();
    }
}
