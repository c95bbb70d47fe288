<?php

declare(strict_types=1);

namespace CHash\Bench;

use ReflectionExtension;

/** Prints the tables. */
final class Report
{
    public static function machine(): string
    {
        $cpu = is_readable('/proc/cpuinfo') ? (string) file_get_contents('/proc/cpuinfo') : '';
        preg_match('/^model name\s*: (.*)$/m', $cpu, $model);
        preg_match('/^cpu family\s*: (.*)$/m', $cpu, $family);
        ob_start();
        (new ReflectionExtension('chash'))->info();
        preg_match('/Kernels => (.*)\nXXH3 => (.*)/', (string) ob_get_clean(), $build);

        return sprintf(
            "%s%s, %s %s, PHP %s %s JIT; %s kernels, XXH3 %s.",
            $model[1] ?? 'Unknown CPU',
            isset($family[1]) ? " (family $family[1])" : '',
            PHP_OS_FAMILY,
            php_uname('m'),
            PHP_VERSION,
            self::hasJit() ? 'with' : 'without',
            $build[1] ?? '?',
            $build[2] ?? '?',
        );
    }

    public static function hasJit(): bool
    {
        return function_exists('opcache_get_status') && ((opcache_get_status(false) ?: [])['jit']['on'] ?? false);
    }

    public static function table(string $title, string ...$columns): void
    {
        echo "\n### $title\n\n";
        self::row(...$columns);
        echo str_repeat('|---', count($columns)), "|\n";
    }

    public static function row(string|int ...$cells): void
    {
        echo '| ', implode(' | ', $cells), " |\n";
    }

    public static function absent(string $peer, string $remedy): void
    {
        echo "\n$peer is absent: $remedy.\n";
    }

    /** A row that says how many times faster we are than the other side. */
    public static function faster(string $what, float $ours, float $theirs): void
    {
        self::row($what, self::time($ours), self::time($theirs), self::ratio($theirs / $ours));
    }

    /** A row that says how many times as long as a yardstick something takes. */
    public static function within(string $what, float $ours, float $yardstick): void
    {
        self::row($what, self::time($ours), self::time($yardstick), self::ratio($ours / $yardstick));
    }

    public static function ratio(float $ratio): string
    {
        return $ratio < 0.01 ? 'under 0.01×' : self::threeDigits($ratio) . '×';
    }

    public static function time(float $nanoseconds): string
    {
        return match (true) {
            $nanoseconds < 1e3 => self::threeDigits($nanoseconds) . ' ns',
            $nanoseconds < 1e6 => self::threeDigits($nanoseconds / 1e3) . ' µs',
            default => self::threeDigits($nanoseconds / 1e6) . ' ms',
        };
    }

    public static function seconds(float $seconds): string
    {
        return $seconds < 1 ? self::time(1e9 * $seconds) : self::threeDigits($seconds) . ' s';
    }

    public static function share(int $part, int $whole): string
    {
        return number_format($part) . ' of ' . number_format($whole);
    }

    private static function threeDigits(float $number): string
    {
        return number_format($number, $number < 10 ? 2 : ($number < 100 ? 1 : 0));
    }
}
