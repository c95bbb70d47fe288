<?php

declare(strict_types=1);

namespace CHash\Backend;

/**
 * A whole server's own figures, whatever the prefix.
 *
 * @internal
 */
final class Usage
{
    /**
     * @param ?int $limit of its memory, in bytes; null for none
     * @param string $policy Redis's maxmemory-policy; for memcached 'lru', or 'noeviction' under -M
     * @param ?int $uptime in seconds
     * @param bool $isFull whether it is at its limit, or nearly, and cannot evict
     * @param ?string $fault a setting that makes the server unfit, worded as a failure's cause
     */
    public function __construct(
        public readonly int $keys,
        public readonly int $bytes,
        public readonly int $hits,
        public readonly int $misses,
        public readonly ?int $limit = null,
        public readonly string $policy = '',
        public readonly int $evictions = 0,
        public readonly ?int $uptime = null,
        public readonly bool $isFull = false,
        public readonly ?string $fault = null,
    ) {
    }
}
