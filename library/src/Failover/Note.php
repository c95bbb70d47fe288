<?php

declare(strict_types=1);

namespace CHash\Failover;

/**
 * A write that a server has missed.
 *
 * @internal
 */
final class Note
{
    /** @param int $outage the id of the outage under which the write was planned */
    public function __construct(
        public readonly string $server,
        public readonly int $outage,
        public readonly string $name,
        public readonly bool $isClear = false,
    ) {
    }

    public static function ofClear(string $server, int $outage, string $prefix): self
    {
        return new self($server, $outage, $prefix, isClear: true);
    }
}
