<?php

declare(strict_types=1);

namespace CHash\Backend;

/**
 * A value as its server stores it, which can be copied without being unserialized.
 *
 * @internal
 */
final class Item
{
    /** The lifetime of an item whose server cannot tell it. */
    public const UNKNOWN = -1.0;

    /**
     * @param int $flags memcached's, in which php-memcached keeps the type; 0 is a string
     * @param ?float $seconds the lifetime that is left; null for no limit
     * @param ?string $version changes with every write, on a server that has versions
     */
    public function __construct(
        public readonly string $bytes,
        public readonly int $flags = 0,
        public readonly ?float $seconds = null,
        public readonly ?string $version = null,
    ) {
    }

    public function lasting(?float $seconds): self
    {
        return new self($this->bytes, $this->flags, $seconds);
    }

    public function inVersion(?string $version): self
    {
        return new self($this->bytes, $this->flags, $this->seconds, $version);
    }

    public function hasContentOf(self $other): bool
    {
        return $this->bytes === $other->bytes && $this->flags === $other->flags;
    }

    /** Whether it could be a counter. memcached pads one with spaces when it loses a digit. */
    public function isNumber(): bool
    {
        return is_numeric($this->bytes);
    }
}
