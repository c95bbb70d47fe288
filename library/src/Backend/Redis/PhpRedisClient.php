<?php

declare(strict_types=1);

namespace CHash\Backend\Redis;

use CHash\Backend\Address;
use CHash\Backend\ServerFailure;
use Redis;
use RedisException;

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
    private readonly int|false $process;

    public function __construct(
        private readonly Address $address,
        private readonly Options $options,
        private readonly float $timeout,
        private readonly ?string $persistentId,
    ) {
        $this->process = getmypid();
    }

    /** phpredis pools persistent connections whatever their id, and the next user may take database 0 for granted. */
    public function __destruct()
    {
        try {
            if ($this->persistentId !== null && $this->options->database !== 0 && $this->process === getmypid()) {
                $this->redis?->select(0);
            }
        } catch (RedisException) {
            $this->close();
        }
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
        $redis = $this->redis = new Redis();
        $tls = $this->options->tls;
        $host = $this->address->host;
        if ($tls !== null) {
            $host = 'tls://' . (str_contains($host, ':') ? "[$host]" : $host);
        }
        $context = $tls === null ? [] : ['stream' => $tls];
        $arguments = [$host, $this->address->port, $this->timeout, $this->persistentId, 0, $this->timeout, $context];
        $started = hrtime(true);
        try {
            if (!($this->persistentId === null ? @$redis->connect(...$arguments) : @$redis->pconnect(...$arguments))) {
                throw new RedisException($tls === null ? 'no cause is given' : 'the TLS handshake failed');
            }
        } catch (RedisException $thrown) {
            throw new ServerFailure("it cannot be connected to ({$thrown->getMessage()})");
        }
        try {
            // A pooled connection may be in any database.
            $isReady = @$redis->setOption(Redis::OPT_MAX_RETRIES, 0)
                && (!$this->options->credentials || @$redis->auth($this->options->credentials))
                && (
                    ($this->options->database === 0 && !$this->persistentId)
                        || @$redis->select($this->options->database)
                );
        } catch (RedisException $thrown) {
            throw $this->errorOf($thrown, $started)->failure();
        }
        return $isReady ? $redis : throw self::lastError($redis)?->failure() ?? ServerFailure::disconnection();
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
        $isTimeout = hrtime(true) - $started > 0.9e9 * $this->timeout;
        throw $isTimeout ? ServerFailure::timeout() : ServerFailure::disconnection();
    }
}
