<?php

declare(strict_types=1);

namespace CHash\Cli\Config;

/** Keeps passwords out of what the command prints. */
final class Secrets
{
    private const NAME = 'pass|pwd|auth|secret|token|sasl|credential|(?<![a-z])key';

    public static function isName(string $name): bool
    {
        return (bool) preg_match('/' . self::NAME . '/i', $name);
    }

    public static function mayBeIn(string $text): bool
    {
        return str_contains($text, '@') || self::isName(str_replace("\0", '', $text));
    }

    /** A message of the extension, without the input that it quotes. */
    public static function hide(string $message): string
    {
        return (string) preg_replace('/".*"/s', '"..."', $message);
    }
}
