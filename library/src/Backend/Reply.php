<?php

declare(strict_types=1);

namespace CHash\Backend;

/**
 * A server's answer to a request. A key that is neither a hit nor refused is a miss, unless the server failed.
 *
 * @internal
 */
final class Reply
{
    /** The cause for bytes that no cache has stored as a value. */
    public const NO_VALUE = "it cannot be unserialized, and may be a lock or another program's";

    /**
     * @param array<mixed> $hits by key
     * @param array<string> $refusals the cause, by key; it never holds a value or a password
     */
    public function __construct(public array $hits = [], public array $refusals = [], public bool $hasFailed = false)
    {
    }

    public static function failure(): self
    {
        return new self(hasFailed: true);
    }

    /** Of a request in two parts. */
    public function and(self $other): self
    {
        return $this->hasFailed || $other->hasFailed
            ? self::failure()
            : new self($this->hits + $other->hits, $this->refusals + $other->refusals);
    }

    public function status(string $key): Status
    {
        return match (true) {
            $this->hasFailed => Status::Failed,
            array_key_exists($key, $this->hits) => Status::Hit,
            isset($this->refusals[$key]) => Status::Refused,
            default => Status::Miss,
        };
    }

    /** A cause starts with "the" if it lies in the server, such as its memory, and not in the item. */
    public static function blamesServer(string $cause): bool
    {
        return str_starts_with($cause, 'the ');
    }

    /** Whether every key was a hit or a miss. */
    public function isConfirmed(): bool
    {
        return !$this->hasFailed && !$this->refusals;
    }
}
