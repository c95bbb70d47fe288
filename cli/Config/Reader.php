<?php

declare(strict_types=1);

namespace CHash\Cli\Config;

use Closure;

/** Reads one kind of configuration file, from UTF-8 with LF for line ends. */
interface Reader
{
    public const MAX_BYTES = 1 << 20;
    public const MAX_DEPTH = 32;
    public const MAX_ENTRIES = 100_000;

    /**
     * A pool is read only when it is asked for, so that a fault in one does not hide the others.
     *
     * @return ?array<Closure(): Pool> by name, which is '' where the format has none; null for another kind of file
     * @throws Refusal if it looks like this kind of file, and breaks its rules
     */
    public static function pools(string $text, Context $context): ?array;
}
