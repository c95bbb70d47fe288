<?php

declare(strict_types=1);

namespace CHash\Backend\Psr16;

use CHash\Backend\Backend;
use CHash\Backend\Connector;
use CHash\Backend\Reply;
use CHash\Backend\Request;
use CHash\Backend\ServerFailure;
use CHash\Backend\Usage;
use CHash\Backend\Verb;
use Closure;
use ErrorException;
use Exception;
use LogicException;
use Psr\SimpleCache\CacheInterface;
use Psr\SimpleCache\InvalidArgumentException;
use stdClass;
use Throwable;

/**
 * A server behind a PSR-16 cache. That interface does not say how to report a failure, so this reads the signs that
 * caches give: an exception, or Symfony's warning. A deleted key is a hit whether or not it existed.
 *
 * @internal
 */
final class Psr16Backend implements Backend
{
    private ?CacheInterface $cache = null;

    /**
     * @param mixed $source the cache, or a function that makes it from the server's name
     * @param Closure(string, mixed): CacheInterface $check
     */
    public function __construct(
        private readonly string $server,
        private readonly mixed $source,
        private readonly Closure $check,
    ) {
    }

    public function get(string $key): Reply
    {
        return $this->receive(new Request(Verb::Get, [$key => null]));
    }

    public function prepare(Request $request): void
    {
    }

    public function send(Request $request): void
    {
    }

    public function receive(Request $request): Reply
    {
        $cache = $this->cache ??= $this->make();
        try {
            return self::watched(static fn (): Reply => self::run($cache, $request));
        } catch (Throwable $thrown) {
            if ($request->verb === Verb::Get && self::isAboutAValue($thrown)) {
                return $this->readEach($request, $thrown);
            }
            $isMistake = $thrown instanceof InvalidArgumentException || !$thrown instanceof Exception;
            if (!$isMistake && self::isAboutAValue($thrown)) {
                return new Reply([], array_map(static fn () => 'it cannot be serialized', $request->arguments));
            }
            throw $isMistake ? $thrown : self::failure($thrown);
        }
    }

    public function decode(Request $request, Reply $reply): Reply
    {
        return $reply;
    }

    public function keys(): iterable
    {
        throw new LogicException('PSR-16 cannot list keys');
    }

    public function sample(int $count): array
    {
        return [];
    }

    public function usage(): Usage
    {
        throw new LogicException('PSR-16 has no statistics');
    }

    /** A cache that a function made is made anew, with a new connection. */
    public function close(): void
    {
        $this->cache = null;
    }

    private function make(): CacheInterface
    {
        try {
            $made = $this->source instanceof Closure ? ($this->source)($this->server) : $this->source;
        } catch (Exception $thrown) {
            throw self::failure($thrown);
        }
        return ($this->check)($this->server, $made);
    }

    private static function run(CacheInterface $cache, Request $request): Reply
    {
        $keys = array_map(strval(...), array_keys($request->arguments));
        if ($request->verb === Verb::Get) {
            return self::read($cache, $keys);
        }
        $isDone = match ($request->verb) {
            Verb::Set => count($keys) === 1
                ? $cache->set($keys[0], $request->arguments[$keys[0]], $request->seconds)
                : $cache->setMultiple($request->arguments, $request->seconds),
            Verb::Delete => self::delete($cache, $keys),
            Verb::Clear => $cache->clear(),
            default => throw new LogicException("PSR-16 has no {$request->verb->name}"),
        };
        return $isDone
            ? new Reply(array_fill_keys($keys, true))
            : new Reply([], array_fill_keys($keys, 'its PSR-16 cache returned false'));
    }

    /** @param list<string> $keys */
    private static function read(CacheInterface $cache, array $keys): Reply
    {
        $miss = new stdClass();
        $values = count($keys) === 1 ? [$keys[0] => $cache->get($keys[0], $miss)] : $cache->getMultiple($keys, $miss);
        $reply = new Reply();
        foreach ($values as $key => $value) {
            if ($value !== $miss) {
                $reply->hits[$key] = $value;
            }
        }
        return $reply;
    }

    /**
     * Laravel returns false for a key that was absent. So do caches whose server is dead, but those fail a write too.
     *
     * @param list<string> $keys
     */
    private static function delete(CacheInterface $cache, array $keys): bool
    {
        if (count($keys) === 1 ? $cache->delete($keys[0]) : $cache->deleteMultiple($keys)) {
            return true;
        }
        return !self::read($cache, $keys)->hits
            && $cache->set(Connector::PROBE_KEY, true, 1)
            && $cache->delete(Connector::PROBE_KEY);
    }

    private function readEach(Request $request, Throwable $thrown): Reply
    {
        $this->close();
        $reply = new Reply();
        foreach (array_keys($request->arguments) as $key) {
            $one = count($request->arguments) === 1
                ? new Reply([], [$key => 'it cannot be unserialized (' . $thrown::class . ')'])
                : $this->get((string) $key);
            $reply->hits += $one->hits;
            $reply->refusals += $one->refusals;
        }
        return $reply;
    }

    /**
     * A Symfony cache with no logger catches its client's exception, raises a warning, and answers as for a miss.
     *
     * @param Closure(): Reply $call
     */
    private static function watched(Closure $call): Reply
    {
        $outer = set_error_handler(static function (int $level, string $message, mixed ...$place) use (&$outer) {
            if ($level === E_USER_WARNING && str_starts_with($message, 'Failed to ')) {
                $calls = array_column(debug_backtrace(0, 4), 'args', 'function');
                $caught = $calls['log'][2]['exception'] ?? null;
                throw new ErrorException($message, previous: $caught instanceof Throwable ? $caught : null);
            }
            return $outer ? $outer($level, $message, ...$place) !== false : false;
        });
        try {
            return $call();
        } finally {
            restore_error_handler();
        }
    }

    private static function isAboutAValue(Throwable $thrown): bool
    {
        $functions = implode(' ', array_column(($thrown->getPrevious() ?? $thrown)->getTrace(), 'function'));
        return (bool) preg_match('/serialize\b|__wakeup|unmarshall/i', $functions)
            || preg_match('/serializ|Class not found/i', $thrown->getMessage());
    }

    private static function failure(Throwable $thrown): ServerFailure
    {
        $secrets = ['~//\S*@~', '/\b(auth\S*?|pass(?:word)?)=[^\s&"]*/i', '/ key "[^"]*"/', '/with args.*/s'];
        $message = preg_replace($secrets, ['//...@', '$1=...', '', ''], $thrown->getMessage());
        return new ServerFailure(substr((string) $message, 0, 200));
    }
}
