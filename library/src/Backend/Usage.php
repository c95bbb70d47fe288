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
    public function __construct(
        public readonly int $keys,
        public readonly int $bytes,
        public readonly int $hits,
        public readonly int $misses,
    ) {
    }
}
