<?php

declare(strict_types=1);

namespace CHash\Cli\Config;

/** A YAML value and its line. */
final class YamlNode
{
    /** @param string|array<YamlNode> $value a scalar, a list, or a mapping */
    public function __construct(
        public readonly string|array $value,
        public readonly int $line,
        public readonly bool $isList = false,
    ) {
    }
}
