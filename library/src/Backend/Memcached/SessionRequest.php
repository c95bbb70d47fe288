<?php

declare(strict_types=1);

namespace CHash\Backend\Memcached;

use CHash\Backend\Reply;
use CHash\Backend\Request;
use CHash\Backend\ServerFailure;
use CHash\Backend\Verb;

/**
 * Verb::Lock or Verb::Unlock in one round trip. The server carries out a connection's commands in their order.
 *
 * @internal
 */
final class SessionRequest
{
    private readonly string $key;

    /** @var list<mixed> the verb's */
    private readonly array $argument;

    public function __construct(private readonly Connection $connection, private readonly Request $request)
    {
        $this->key = (string) key($request->arguments);
        $this->argument = current($request->arguments);
    }

    /** It sends nothing, and returns false, unless both names can stand in a command as they are. */
    public function send(string $prefix): bool
    {
        $isLock = $this->request->verb === Verb::Lock;
        $session = $this->argument[$isLock ? 1 : 2] ?? null;
        $lock = $prefix . $this->key;
        $session = $session === null ? null : $prefix . $session;
        if (!preg_match('/^[!-~]{1,250}\n[!-~]{1,250}\z/', "$lock\n" . ($session ?? $lock))) {
            return false;
        }
        // Any server takes the lock's lines for what they are, so they need not wait for the greeting.
        if ($isLock ? !$this->connection->open() : !$this->connection->hasMetaCommands()) {
            return false;
        }
        $this->connection->write($isLock ? $this->lock($lock, $session) : $this->unlock($lock, $session));
        return true;
    }

    /** Null if the server has turned out to have no meta commands. It may have granted the lock all the same. */
    public function finish(): ?Reply
    {
        if (!$this->connection->hasMetaCommands()) {
            return null;
        }
        $reply = $this->request->verb === Verb::Lock ? $this->readLock() : $this->readUnlock();
        if ($this->connection->line() !== 'MN') {
            throw ServerFailure::nonsense();
        }
        $this->connection->markIdle();
        return $reply;
    }

    /** ConditionalStore says why this is the classic `add`. */
    private function lock(string $lock, ?string $session): string
    {
        $owner = $this->argument[0];
        $add = "add $lock 0 " . Expiry::of($this->request->seconds) . ' ' . strlen($owner) . "\r\n$owner\r\n";
        return "{$add}mg $lock v c\r\n" . ($session === null ? '' : "mg $session v f t\r\n") . "mn\r\n";
    }

    private function unlock(string $lock, ?string $session): string
    {
        $bytes = $this->argument[3] ?? null;
        $expiry = Expiry::of($this->request->seconds);
        $write = match (true) {
            $session === null => '',
            $bytes === null => "mg $session T$expiry f\r\n",
            default => "ms $session " . strlen($bytes) . " T$expiry\r\n$bytes\r\n",
        };
        return "{$write}md $lock C{$this->argument[1]}\r\nmn\r\n";
    }

    /** The owner tells whether the lock is ours, also if the request has been sent twice. */
    private function readLock(): Reply
    {
        $line = $this->connection->line();
        if ($line !== 'STORED' && $line !== 'NOT_STORED') {
            // It throws unless the server is only full.
            Pipeline::refusal($line);
        }
        [$owner, $version] = $this->readValue();
        [$bytes, $flags, $seconds] = $this->argument[1] === null ? [null, '0', -1] : $this->readValue();
        // A touch that misses would give up the lock all the same.
        $outlastsLock = $seconds < 0 || $seconds > $this->request->seconds;
        // The other verbs know what to make of a reservation, or of another program's value.
        return $owner === $this->argument[0] && $flags === '0'
            ? new Reply([$this->key => [$version === '0' ? null : $version, $bytes, $outlastsLock]])
            : new Reply();
    }

    /** @return array{?string, string, int} the bytes, the number that was asked for with them, and the lifetime */
    private function readValue(): array
    {
        $line = $this->connection->line();
        if (preg_match('/^VA (\d{1,9}) [cf](\d{1,20})(?: t(-?\d{1,10}))?(?: [WXZ])* ?\z/', $line, $parts)) {
            return [$this->connection->block((int) $parts[1]), $parts[2], (int) ($parts[3] ?? -1)];
        }
        if (rtrim($line) !== 'EN') {
            Pipeline::refusal($line);
            return [null, '', -1];
        }
        return [null, '0', -1];
    }

    private function readUnlock(): Reply
    {
        $written = isset($this->argument[2]) ? rtrim($this->connection->line()) : 'HD';
        $released = rtrim($this->connection->line());
        if (!in_array($released, ['HD', 'EX', 'NF'], true)) {
            Pipeline::refusal($released);
        }
        return match (true) {
            $written === 'HD', $written === 'HD f0' => new Reply([$this->key => $released === 'HD']),
            $written === 'EN', str_starts_with($written, 'HD ') => new Reply(),
            default => new Reply([], [$this->key => Pipeline::refusal($written)]),
        };
    }
}
