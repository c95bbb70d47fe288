<?php

declare(strict_types=1);

namespace CHash\Cli;

/** Writing results, as text or JSON. */
final class Output
{
    public static function write(string $text): void
    {
        static $terminal = null;
        if ($terminal ??= stream_isatty(STDOUT)) {
            Progress::erase();
        }
        if (@fwrite(STDOUT, $text) !== strlen($text)) {
            throw Failure::system('standard output');
        }
    }

    /** A line for the person, which stays out of the results. */
    public static function note(string $text): void
    {
        Progress::erase();
        fwrite(STDERR, 'chash: ' . addcslashes($text, "\0..\37") . "\n");
    }

    /** @param array<mixed> $value */
    public static function json(array $value): string
    {
        return json_encode(
            $value,
            JSON_THROW_ON_ERROR | JSON_UNESCAPED_SLASHES | JSON_UNESCAPED_UNICODE | JSON_PRESERVE_ZERO_FRACTION,
        );
    }

    /**
     * JSON cannot hold bytes that are not UTF-8.
     *
     * @return array<string, string>
     */
    public static function keyField(string $key): array
    {
        return preg_match('//u', $key) ? ['key' => $key] : ['keyBase64' => base64_encode($key)];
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
