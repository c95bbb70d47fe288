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
     * @param ?int $seconds the lifetime for a verb that stores or touches, and for Version; null for no limit
     */
    public function __construct(
        public readonly Verb $verb,
        public readonly array $arguments,
        public readonly ?int $seconds = null,
    ) {
    }

    /**
     * @param array<mixed> $chosen by key, some of its keys
     * @return array{?self, ?self} the request for those and the one for the others; null for no keys
     */
    public function split(array $chosen): array
    {
        if (count($chosen) === count($this->arguments)) {
            return [$this, null];
        }
        $part = $chosen ? new self($this->verb, array_intersect_key($this->arguments, $chosen), $this->seconds) : null;
        return [$part, new self($this->verb, array_diff_key($this->arguments, $chosen), $this->seconds)];
    }
}
