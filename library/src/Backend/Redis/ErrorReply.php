<?php

declare(strict_types=1);

namespace CHash\Backend\Redis;

use CHash\Backend\ServerFailure;

/**
 * An error from Redis, and the one place that decides whether it is about an item or about the server. Redis's own
 * text can quote a command's arguments, so it is not passed on.
 *
 * @internal
 */
final class ErrorReply
{
    public const READ_ONLY = 'the server is a read-only replica (READONLY)';
    private const CLUSTER = 'it is a Redis Cluster node, which places keys by itself; use a cluster client';

    public readonly string $code;

    public function __construct(#[\SensitiveParameter] private readonly string $text)
    {
        $this->code = preg_match('/^[A-Z]{3,12}\b/', $text, $word) ? $word[0] : 'ERR';
    }

    /** @throws ServerFailure if it is about the server */
    public function refusal(): string
    {
        return match (true) {
            $this->has('OOM command') => 'the server is out of memory (OOM)',
            $this->has('READONLY') => self::READ_ONLY,
            $this->has('MISCONF') => 'the server cannot save to its disk (MISCONF)',
            $this->code === 'NOREPLICAS' => 'the server has too few replicas (NOREPLICAS)',
            $this->code === 'WRONGTYPE' => 'its key holds another type (WRONGTYPE)',
            $this->code === 'NOPERM', $this->has('user executing the script'), $this->has('ACL failure')
                => 'the user may not run the command or use the key (NOPERM)',
            $this->has('not an integer') => 'it is not a number',
            $this->has('would overflow') => 'it is too large for an integer',
            $this->has('exceeds maximum') => 'it is too large',
            default => throw $this->failure(),
        };
    }

    public function failure(): ServerFailure
    {
        return new ServerFailure(match (true) {
            in_array($this->code, ['MOVED', 'ASK', 'CROSSSLOT', 'CLUSTERDOWN'], true), $this->has('cluster')
                => self::CLUSTER,
            $this->code === 'WRONGPASS', $this->has('invalid password') => 'the password is wrong (WRONGPASS)',
            $this->code === 'NOAUTH', $this->has('unauthenticated') => 'it needs a password (NOAUTH)',
            $this->has('without any password') => 'it has no password, but one was given',
            $this->code === 'LOADING' => 'it is still loading its data (LOADING)',
            $this->code === 'BUSY' => 'it is busy with a script (BUSY)',
            $this->has('DB index') => 'it has no such database',
            $this->has('max number of clients') => 'it has too many clients',
            $this->code === 'NOPERM', $this->has('user executing the script'), $this->has('ACL failure')
                => $this->lackOfPermission(),
            $this->has('unknown command') => 'it lacks a command that the cache needs',
            default => "it reports an error ($this->code)",
        });
    }

    /** By an ACL, or by rename-command. */
    public function isAboutAForbiddenCommand(): bool
    {
        return $this->code === 'NOPERM' || $this->has('unknown command');
    }

    public function has(string $words): bool
    {
        return str_contains($this->text, $words);
    }

    private function lackOfPermission(): string
    {
        return preg_match("/to run the '([a-z|]{1,30})' command/", $this->text, $found)
            ? 'the user may not run ' . strtoupper($found[1]) . " (NOPERM); its ACL needs +$found[1]"
            : 'the user may not run a command or use a key (NOPERM)';
    }
}
