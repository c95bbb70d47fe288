<?php

declare(strict_types=1);

namespace CHash\Backend;

/**
 * The kind of a fleet's servers.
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

    /** What PHP's own session handler for such servers puts before a session's id. */
    public function sessionPrefix(): string
    {
        return $this === self::Redis ? 'PHPREDIS_SESSION:' : 'memc.sess.key.';
    }
}
