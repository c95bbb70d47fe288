<?php

declare(strict_types=1);

namespace CHash\Adapter;

use CHash\Backend\Address;
use CHash\Backend\Redis\ErrorReply;
use CHash\Backend\Redis\Mover;
use CHash\ConsistentHash;
use CHash\Exception;
use Redis;
use RedisArray;
use RedisException;
use WeakReference;

/**
 * Finds a key's server during a resize, through the RedisArray's own connections. RedisArray's `previous` option is
 * not used: it helps only some commands, and needs the same index in both lists of hosts.
 *
 * @internal
 */
final class RedisArrayResize
{
    private const OVERWRITES = ['set', 'setex', 'psetex', 'mset'];

    /** @var WeakReference<RedisArray> */
    public WeakReference $array;
    private readonly MovedKeys $moved;

    public function __construct(
        private readonly ConsistentHash $ring,
        private readonly ConsistentHash $previous,
        private readonly bool $moves,
    ) {
        $this->moved = new MovedKeys();
    }

    public function serverOf(string $key): string
    {
        [$new, $old] = [$this->ring->lookup($key), $this->previous->lookup($key)];
        if ($new === $old || $this->ring->isDown($old)) {
            return $new;
        }
        if ($this->moves) {
            $this->move($key, $old, $new);
            return $new;
        }
        [$command, $arguments] = self::command();
        $isOverwrite = self::isOverwrite($command, $arguments);
        if (!$isOverwrite && !$this->connection($new)->exists($key)) {
            return $this->connection($old)->exists($key) ? $old : $new;
        }
        // Or else the old value would be found again once the new one is gone.
        if ($isOverwrite || $command === 'del' || $command === 'unlink') {
            $this->connection($old)->unlink($key);
        }
        return $new;
    }

    private function move(string $key, string $old, string $new): void
    {
        $source = $this->connection($old);
        $call = static function (array $command) use ($source): mixed {
            try {
                $source->clearLastError();
                $answer = $source->rawCommand(...$command);
            } catch (RedisException $thrown) {
                return preg_match('/^[A-Z]{3,} /', $thrown->getMessage())
                    ? new ErrorReply($thrown->getMessage())
                    : throw $thrown;
            }
            return $answer === false ? new ErrorReply((string) $source->getLastError()) : $answer;
        };
        $database = (int) $source->getDbNum();
        $credentials = array_filter((array) $source->getAuth(), is_string(...));
        $mover = static fn (): Mover => new Mover($call, new Address($new, 6379), $database, $credentials);
        $this->moved->ensure($old, $database, $source->_prefix($key), $mover);
    }

    private function connection(string $server): Redis
    {
        $redis = $this->array->get()?->_instance($server);
        return $redis instanceof Redis
            ? $redis
            : throw new Exception("Server \"$server\" was added after the RedisArray was made");
    }

    /**
     * RedisArray gives its distributor only the key, so the command is read from the call stack.
     *
     * @return array{string, array<mixed>}
     */
    private static function command(): array
    {
        foreach (debug_backtrace(0, 6) as $frame) {
            if (($frame['class'] ?? null) === RedisArray::class) {
                [$name, $arguments] = $frame['function'] === '__call' ? $frame['args'] ?? [] : [$frame['function'], []];
                return [strtolower($name), $arguments];
            }
        }
        return ['', []];
    }

    /** @param array<mixed> $arguments */
    private static function isOverwrite(string $command, array $arguments): bool
    {
        $options = $command === 'set' && is_array($arguments[2] ?? null) ? $arguments[2] : [];
        // The other options, such as NX and KEEPTTL, depend on the old value.
        $others = array_diff_key(array_change_key_case($options), ['ex' => true, 'px' => true]);
        return in_array($command, self::OVERWRITES, true) && !$others;
    }
}
