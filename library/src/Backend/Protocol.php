<?php

declare(strict_types=1);

namespace CHash\Backend;

/**
 * The kind of a fleet's servers, and what they can do. The layers above ask that, and never which kind it is.
 *
 * @internal
 */
enum Protocol: string
{
    case Memcached = 'memcached';
    case Redis = 'redis';
    case Psr16 = 'psr-16';

    /** PSR-16 has only Get, Set, Delete and Clear. */
    public function hasEveryVerb(): bool
    {
        return $this !== self::Psr16;
    }

    /** Whether a call can be interrupted with replies unread. A PSR-16 cache may be a ShardedCache itself. */
    public function leavesRepliesUnread(): bool
    {
        return $this !== self::Psr16;
    }

    /** Whether it has Verb::Scan. A server that has not can only be cleared whole. */
    public function clearsByPrefix(): bool
    {
        return $this === self::Redis;
    }

    /** Whether items of each size have memory of their own. A full memcached may have just one megabyte for a size. */
    public function hasSlabs(): bool
    {
        return $this === self::Memcached;
    }

    /** Whether a reservation must carry the value, for plain clients that take it for one. */
    public function reservesWithValue(): bool
    {
        return $this !== self::Redis;
    }

    /**
     * The lifetime that makes an item last at least that long. memcached's clock moves a whole second at a time.
     *
     * @return ($seconds is float ? float : ?int)
     */
    public function lifetimeOfAtLeast(int|float|null $seconds): int|float|null
    {
        return $this === self::Memcached && $seconds !== null && $seconds < PHP_INT_MAX ? $seconds + 1 : $seconds;
    }

    /** The unserialize_callback_func that makes a value with a missing class a refusal, unless one that throws does. */
    public function missingClassCallback(): ?string
    {
        return $this === self::Memcached ? Memcached\Client::class . '::noteMissingClass' : null;
    }

    /** What PHP's own session handler for such servers puts before a session's id. */
    public function sessionPrefix(): string
    {
        return $this === self::Redis ? 'PHPREDIS_SESSION:' : 'memc.sess.key.';
    }

    /** The key of that handler's lock, so that it and ours exclude each other. No valid id looks like it. */
    public function sessionLock(string $id): string
    {
        return $this === self::Redis ? "{$id}_LOCK" : "lock.$id";
    }
}
