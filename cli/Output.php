<?php

declare(strict_types=1);

namespace CHash\Cli;

/**
 * All text leaves the program here. What is meant for people has its passwords masked and its control characters
 * escaped. What is meant for programs, which is keys with their servers and PHP, has the real names.
 */
final class Output
{
    /** Control characters and invisible ones in UTF-8. A pattern for bytes still works on text that is not valid. */
    public const CONTROL = '[\x00-\x1F\x7F]|\xC2[\x80-\x9F\xAD]|\xD8\x9C|\xE2\x80[\x8B-\x8F\xA8-\xAE]'
        . '|\xE2\x81[\xA0-\xAF]|\xEF\xBB\xBF|\xF3\xA0[\x80\x81][\x80-\xBF]';

    /** For text that safe(), table() or json() has made, and for results that a program reads. */
    public static function write(string $text): void
    {
        static $terminal = null;
        if ($terminal ??= stream_isatty(STDOUT)) {
            Progress::erase();
            $text = self::escape($text, "\t\n");
        }
        if (@fwrite(STDOUT, $text) !== strlen($text)) {
            throw Failure::system('standard output');
        }
    }

    /** The same for standard error, where the results have standard output to themselves. */
    public static function writeAside(string $text): void
    {
        Progress::erase();
        fwrite(STDERR, $text);
    }

    /** A line for the person, which stays out of the results. */
    public static function note(string $text): void
    {
        self::writeAside('chash: ' . self::escape(Secrets::maskMessage($text)) . "\n");
    }

    public static function warn(string $text): void
    {
        self::note("warning: $text");
    }

    /** A name as people may see it. */
    public static function safe(string $text): string
    {
        return self::escape(Secrets::mask($text));
    }

    /** @param array<mixed> $value */
    public static function json(array $value): string
    {
        array_walk_recursive($value, static function (mixed &$item): void {
            $item = is_string($item) ? Secrets::mask($item) : $item;
        });
        return self::jsonWithRealNames($value);
    }

    /** @param array<mixed> $value */
    public static function jsonWithRealNames(array $value): string
    {
        $flags = JSON_THROW_ON_ERROR | JSON_UNESCAPED_SLASHES | JSON_UNESCAPED_UNICODE | JSON_PRESERVE_ZERO_FRACTION;
        return (string) preg_replace_callback(
            '/' . self::CONTROL . '/',
            static fn (array $found): string
                => $found[0] === "\x7F" ? '\u007f' : trim((string) json_encode($found[0]), '"'),
            json_encode($value, $flags),
        );
    }

    private static function escape(string $text, string $kept = ''): string
    {
        return (string) preg_replace_callback(
            '/' . self::CONTROL . (preg_match('//u', $text) ? '' : '|[\x80-\xFF]') . '/',
            static fn (array $found): string
                => str_contains($kept, $found[0]) ? $found[0] : addcslashes($found[0], "\0..\37\177..\377"),
            $text,
        );
    }

    /**
     * JSON cannot hold bytes that are not UTF-8.
     *
     * @return array<string, string>
     */
    public static function bytesField(string $name, string $bytes): array
    {
        return preg_match('//u', $bytes) ? [$name => $bytes] : ["{$name}Base64" => base64_encode($bytes)];
    }

    public static function percent(float $share): string
    {
        return sprintf('%.2F%%', 100 * $share);
    }

    /** The columns that a name takes on a terminal, where East Asian characters take two. */
    public static function width(string $text): int
    {
        $wide = '/[\x{1100}-\x{115F}\x{2E80}-\x{A4CF}\x{AC00}-\x{D7A3}\x{1F300}-\x{1FAFF}]/u';
        return (int) preg_match_all('/\X/u', $text) + (int) preg_match_all($wide, $text);
    }

    /**
     * @param list<list<string>> $rows
     * @param string $alignment an l or an r for each column
     */
    public static function table(array $rows, string $alignment): string
    {
        $rows = array_map(static fn (array $row): array => array_map(self::safe(...), $row), $rows);
        $widths = [];
        foreach ($rows as $row) {
            foreach ($row as $column => $cell) {
                $widths[$column] = max($widths[$column] ?? 0, self::width($cell));
            }
        }
        $text = '';
        foreach ($rows as $row) {
            $line = '';
            foreach ($row as $column => $cell) {
                $padding = str_repeat(' ', $widths[$column] - self::width($cell));
                $line .= ($alignment[$column] === 'l' ? $cell . $padding : $padding . $cell) . '  ';
            }
            $text .= rtrim($line) . "\n";
        }
        return $text;
    }
}
