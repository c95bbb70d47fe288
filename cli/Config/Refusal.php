<?php

declare(strict_types=1);

namespace CHash\Cli\Config;

use RuntimeException;

/** Why a configuration cannot be read. */
final class Refusal extends RuntimeException
{
    /** @param int $line 0 if the cause has none */
    public function __construct(int $line, string $cause)
    {
        parent::__construct($line > 0 ? "line $line: $cause" : $cause);
    }

    public static function setting(int $line, string $setting, string $why): self
    {
        return new self($line, "cannot honour $setting: $why");
    }

    public static function tooDeep(int $line): self
    {
        return new self($line, 'it nests more than ' . Reader::MAX_DEPTH . ' deep');
    }

    public static function tooManyEntries(int $line): self
    {
        return new self($line, 'one value has more than ' . number_format(Reader::MAX_ENTRIES) . ' servers');
    }

    /** The text if it is one plain word, as the name or value of a setting is. */
    public static function word(string $text): string
    {
        return preg_match('/^[\w.-]{1,40}\z/', $text) ? $text : '...';
    }
}
