<?php

declare(strict_types=1);

namespace CHash\Tests;

use CHash\Backend\Clock;
use CHash\Backend\Item;
use CHash\Backend\Reply;
use CHash\Backend\Request;
use CHash\Backend\Verb;

/** A cache server in an array: the plainest statement of what each verb does. */
final class MemoryServer
{
    private const MAX_BYTES = 1 << 20;
    private const RESERVED = 1;
    private const KEYS_IN_A_SCAN = 50;

    /** @var array<Item> each with the time at which it ends in place of its lifetime */
    public array $items = [];
    /** A full server refuses whatever would store an item, even an add of a key that it has. */
    public bool $isFull = false;
    private int $version = 0;

    public function __construct(private readonly Clock $clock)
    {
    }

    public static function encode(mixed $value): Item
    {
        return $value instanceof Item ? $value : new Item(is_int($value) ? (string) $value : serialize($value));
    }

    public function answer(Request $request): Reply
    {
        $reply = new Reply();
        foreach ($request->arguments as $key => $argument) {
            $outcome = $this->apply($request, (string) $key, $argument);
            if (is_string($outcome)) {
                $reply->refusals[$key] = $outcome;
            } elseif ($outcome) {
                $reply->hits[$key] = $outcome[0];
            }
        }
        return $reply;
    }

    /** @return array{mixed}|string|null a hit, the cause of a refusal, or a miss */
    private function apply(Request $request, string $key, mixed $argument): array|string|null
    {
        $stored = $this->find($key);
        $item = $stored?->flags === self::RESERVED ? null : $stored;
        return match ($request->verb) {
            Verb::Get => $item ? self::decode($item->bytes) : null,
            Verb::GetBytes => $item ? [$item->bytes] : null,
            Verb::Export => $item ? [$item] : null,
            Verb::Measure => $item ? [strlen($item->bytes)] : null,
            Verb::Set => $this->store($key, self::encode($argument), $request->seconds),
            Verb::Add => $item && !$this->isFull ? null : $this->store($key, self::encode($argument), $request->seconds),
            Verb::Reserve => $item ? null : ($stored ? [$stored] : $this->reserve($key, $request->seconds)),
            Verb::Lease => $stored && !$this->isFull ? null : $this->reserve($key, $request->seconds),
            Verb::Swap => $stored ? $this->swap($key, $stored, ...$argument) : null,
            Verb::Delete => $stored ? $this->delete($key) : null,
            Verb::Increment => $item ? $this->increment($key, $item, $argument) : null,
            Verb::Touch => $this->touch($key, $item, $request->seconds),
            Verb::Append => $item ? $this->append($key, $item, ...$argument) : null,
            Verb::Version => $stored ? [$stored->version] : null,
            Verb::DeleteVersion => $stored?->version === $argument ? $this->delete($key) : null,
            Verb::Lock => $this->lock($key, $item, $request->seconds, ...$argument),
            Verb::Unlock => $this->unlock($key, $stored, $request->seconds, ...array_slice($argument, 1)),
            Verb::Scan => $this->scan($key, $argument),
            Verb::Clear => $this->clear(),
        };
    }

    private function find(string $key): ?Item
    {
        $item = $this->items[$key] ?? null;
        if ($item?->seconds === null) {
            return $item;
        }
        $left = $item->seconds - $this->clock->now();
        return $left > 0 ? new Item($item->bytes, $item->flags, $left, $item->version) : null;
    }

    /** @return array{string}|string */
    private function store(string $key, Item $item, ?float $seconds): array|string
    {
        if (strlen($item->bytes) > self::MAX_BYTES) {
            return 'it is too large';
        }
        if ($this->isFull) {
            return 'the server is out of memory';
        }
        $end = $seconds === null ? null : $this->clock->now() + $seconds;
        $version = (string) ++$this->version;
        $this->items[$key] = new Item($item->bytes, $item->flags, $end, $version);
        return [$version];
    }

    /** @return ?array{array{?string, ?string, bool}} */
    private function lock(string $key, ?Item $held, ?int $seconds, string $owner, ?string $session): ?array
    {
        if (!$held) {
            $this->store($key, new Item($owner), $seconds);
        }
        $lock = $this->find($key);
        $found = $session === null ? null : $this->find($session);
        return $lock?->bytes === $owner ? [[$lock->version, $found?->flags === 0 ? $found->bytes : null, true]] : null;
    }

    /**
     * When it is full it keeps the session and the lock, as Redis does.
     *
     * @return ?array{bool}
     */
    private function unlock(string $key, ?Item $lock, ?int $seconds, string $version, ?string $session, ?string $bytes): ?array
    {
        $found = $session === null ? null : $this->find($session);
        $written = match (true) {
            $session === null => [true],
            $bytes === null => $found?->flags === 0 ? $this->touch($session, $found, $seconds) : null,
            default => $this->store($session, new Item($bytes), $seconds),
        };
        if (is_string($written)) {
            return null;
        }
        $isReleased = $lock?->version === $version;
        if ($isReleased) {
            $this->delete($key);
        }
        return $written ? [$isReleased] : null;
    }

    /** @return array{?Item}|string */
    private function reserve(string $key, ?int $seconds): array|string
    {
        $stored = $this->store($key, new Item('', self::RESERVED), $seconds);
        return is_string($stored) ? $stored : [$this->find($key)];
    }

    /** @return array{mixed}|string|null */
    private function swap(string $key, Item $stored, Item $expected, ?Item $replacement): array|string|null
    {
        if ($expected->version === null ? $stored->hasContentOf($expected) : $stored->version === $expected->version) {
            return $replacement ? $this->store($key, $replacement, $replacement->seconds) : $this->delete($key);
        }
        if ($expected->version === null && !$replacement && $stored->flags === self::RESERVED) {
            $this->delete($key);
        }
        return null;
    }

    /** @return ?array{true} */
    private function touch(string $key, ?Item $item, ?int $seconds): ?array
    {
        if (!$item) {
            unset($this->items[$key]);
            return null;
        }
        $end = $seconds === null ? null : $this->clock->now() + $seconds;
        $this->items[$key] = new Item($item->bytes, $item->flags, $end, $item->version);
        return [true];
    }

    /** @return array{true} */
    private function delete(string $key): array
    {
        unset($this->items[$key]);
        return [true];
    }

    /** @return array{int}|string */
    private function increment(string $key, Item $item, int $by): array|string
    {
        if (!$item->isNumber()) {
            return 'it is not a number';
        }
        $count = (int) $item->bytes + $by;
        $stored = $this->store($key, new Item((string) $count), $item->seconds);
        return is_string($stored) ? $stored : [$count];
    }

    /** @return array{string}|string|null */
    private function append(string $key, Item $item, string $bytes, int $limit): array|string|null
    {
        return strlen($item->bytes) + strlen($bytes) > $limit
            ? null
            : $this->store($key, new Item($item->bytes . $bytes), $item->seconds);
    }

    /** @return array{array{string, list<string>}} */
    private function scan(string $prefix, string $cursor): array
    {
        $isNext = static fn (string $key): bool => str_starts_with($key, $prefix) && strcmp(">$key", $cursor) > 0;
        $keys = array_filter(array_map(strval(...), array_keys($this->items)), $isNext);
        sort($keys, SORT_STRING);
        $page = array_slice($keys, 0, self::KEYS_IN_A_SCAN);
        return [[count($keys) > count($page) ? '>' . end($page) : '0', $page]];
    }

    /** @return array{true} */
    private function clear(): array
    {
        $this->items = [];
        return [true];
    }

    /** @return array{mixed}|string */
    private static function decode(string $bytes): array|string
    {
        try {
            $value = is_numeric($bytes) ? (int) $bytes : @unserialize($bytes);
        } catch (\Throwable) {
            $value = false;
        }
        return $value === false && $bytes !== 'b:0;' ? 'it cannot be unserialized' : [$value];
    }
}
