<?php

declare(strict_types=1);

namespace CHash\Backend;

/**
 * One verb for some keys of one server.
 *
 * @internal
 */
final class Request
{
    /**
     * @param array<mixed> $arguments by key
     * @param ?int $seconds the lifetime for Set, Add, Reserve, Touch and Version; null for no limit
     */
    public function __construct(
        public readonly Verb $verb,
        public readonly array $arguments,
        public readonly ?int $seconds = null,
    ) {
    }
}
