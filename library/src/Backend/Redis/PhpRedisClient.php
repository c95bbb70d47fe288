<?php

declare(strict_types=1);

namespace CHash\Backend\Redis;

use CHash\Backend\Address;
use CHash\Backend\ServerFailure;
use Redis;
use RedisException;

use function hrtime;

/**
 * phpredis, which sends a command and waits for it in one call.
 *
 * @internal
 */
final class PhpRedisClient implements Client
{
    private ?Redis $redis = null;
    /** @var non-empty-list<string|int> */
    private array $command = ['PING'];

    public function __construct(
        private readonly Address $address,
        private readonly Options $options,
        private readonly float $timeout,
        private readonly ?string $persistentId,
    ) {
    }

    public function prepare(): void
    {
    }

    public function send(array $command): void
    {
        $this->command = $command;
    }

    public function receive(): mixed
    {
        $redis = $this->redis ?? $this->open();
        [$command, $this->command] = [$this->command, ['PING']];
        $started = hrtime(true);
        try {
            $reply = @$redis->rawCommand((string) $command[0], ...array_slice($command, 1));
        } catch (RedisException $thrown) {
            return $this->errorOf($thrown, $started);
        }
        return $reply === false ? self::lastError($redis) : $reply;
    }

    public function get(string $key): string|ErrorReply|null
    {
        $redis = $this->redis ?? $this->open();
        $started = hrtime(true);
        try {
            $reply = @$redis->get($key);
        } catch (RedisException $thrown) {
            return $this->errorOf($thrown, $started);
        }
        return $reply === false ? self::lastError($redis) : $reply;
    }

    /** The object is dropped too, because phpredis 5 would reconnect it to database 0. */
    public function close(): void
    {
        [$redis, $this->redis] = [$this->redis, null];
        try {
            @$redis?->close();
        } catch (RedisException) {
            // It was closed already.
        }
    }

    private function open(): Redis
    {
        $redis = $this->connect($this->persistentId);
        if ($this->persistentId !== null && !self::checksItsPool() && !$this->isInStep($redis)) {
            $this->close();
            $redis = $this->connect(null);
        }
        $started = hrtime(true);
        try {
            $isReady = (!$this->options->credentials || @$redis->auth($this->options->credentials))
                && ($this->options->database === 0 || @$redis->select($this->options->database));
        } catch (RedisException $thrown) {
            throw $this->errorOf($thrown, $started)->failure();
        }
        return $isReady ? $redis : throw self::lastError($redis)?->failure() ?? ServerFailure::disconnection();
    }

    private function connect(?string $id): Redis
    {
        $redis = $this->redis = new Redis();
        $tls = $this->options->tls;
        $context = $tls === null ? [] : ['stream' => $tls];
        $arguments = [$this->host($id), $this->address->port, $this->timeout, $id, 0, $this->timeout, $context];
        try {
            if (!($id === null ? @$redis->connect(...$arguments) : @$redis->pconnect(...$arguments))) {
                throw new RedisException($tls === null ? 'no cause is given' : 'the TLS handshake failed');
            }
            $redis->setOption(Redis::OPT_MAX_RETRIES, 0);
        } catch (\ValueError $thrown) {
            // A later phpredis may refuse the id in the host. A connection that does not persist still serves.
            return $id === null ? throw $thrown : $this->connect(null);
        } catch (RedisException $thrown) {
            throw new ServerFailure("it cannot be connected to ({$thrown->getMessage()})");
        }
        return $redis;
    }

    /**
     * phpredis keeps one pool for each host and port, whatever the id, so the application would get our database, user
     * and timeout, and we would get its own. It names the pool by the whole string, and connects to what comes before
     * a NUL. So an id after one gives us a pool of our own.
     *
     * Its settings could not do that: they are read again when the object is freed, and after a fatal error no code
     * of ours runs then.
     */
    private function host(?string $id): string
    {
        $host = $this->address->host;
        if ($this->options->tls !== null) {
            $host = 'tls://' . (str_contains($host, ':') ? "[$host]" : $host);
        }
        return $id === null ? $host : "$host\0$id";
    }

    private static function checksItsPool(): bool
    {
        return (int) ini_get('redis.pconnect.pooling_enabled') && (int) ini_get('redis.pconnect.echo_check_liveness');
    }

    /** An earlier request may have ended with a reply unread. Then this one's turn brings something else. */
    private function isInStep(Redis $redis): bool
    {
        $token = bin2hex(random_bytes(8));
        $started = hrtime(true);
        try {
            return @$redis->rawCommand('ECHO', $token) === $token;
        } catch (RedisException $thrown) {
            if ($this->hasTimedOut($started)) {
                throw ServerFailure::timeout();
            }
            // Only a new connection has not given its password.
            return str_starts_with($thrown->getMessage(), 'NOAUTH ');
        }
    }

    /** phpredis returns false both for a miss and for some errors. */
    private static function lastError(Redis $redis): ?ErrorReply
    {
        $text = $redis->getLastError();
        $redis->clearLastError();
        return $text === null ? null : new ErrorReply($text);
    }

    /** It throws the other errors, and has one message for a timeout and for a connection that ended. */
    private function errorOf(RedisException $thrown, int $started): ErrorReply
    {
        $this->close();
        if (preg_match('/^[A-Z]{3,} /', $thrown->getMessage())) {
            return new ErrorReply($thrown->getMessage());
        }
        throw $this->hasTimedOut($started) ? ServerFailure::timeout() : ServerFailure::disconnection();
    }

    private function hasTimedOut(int $started): bool
    {
        return hrtime(true) - $started > 0.9e9 * $this->timeout;
    }
}
