<?php

declare(strict_types=1);

namespace CHash\Backend\Redis;

/**
 * Finds what compressed bytes would expand to, without expanding them. Null means that they are not of that format.
 *
 * @internal
 */
final class ExpandedSize
{
    private const ZSTD_MAGIC = "\x28\xb5\x2f\xfd";
    /** At best, three bytes of LZF stand for 264. */
    private const LZF_BEST_RATIO = 88;

    /** phpredis puts a check byte and then the size, as a C int, before an LZ4 block. */
    public static function ofLz4(string $bytes): ?int
    {
        return self::number($bytes, 1, 4, 'L');
    }

    /** A frame's fifth byte says which fields follow: the window, a dictionary's id, and the size. */
    public static function ofZstd(string $bytes): ?int
    {
        if (strlen($bytes) < 5 || !str_starts_with($bytes, self::ZSTD_MAGIC)) {
            return null;
        }
        $flags = ord($bytes[4]);
        $hasWindow = ($flags & 0x20) === 0;
        $idWidth = [0, 1, 2, 4][$flags & 3];
        $at = 5 + (int) $hasWindow + $idWidth;
        return match ($flags >> 6) {
            0 => $hasWindow ? null : self::number($bytes, $at, 1, 'C'),
            1 => self::number($bytes, $at, 2, 'v', from: 256),
            2 => self::number($bytes, $at, 4, 'V'),
            // Only a size of 4 GiB needs eight bytes.
            default => PHP_INT_MAX,
        };
    }

    /** Spares most values the walk of ofLzf(), which takes longer than to expand them. */
    public static function canLzfExceed(string $bytes, int $limit): bool
    {
        return strlen($bytes) > intdiv($limit, self::LZF_BEST_RATIO);
    }

    /** LZF states no size, and phpredis doubles its buffer until all fits. This adds up the runs, to past the limit. */
    public static function ofLzf(string $bytes, int $limit): ?int
    {
        $end = strlen($bytes);
        $size = 0;
        $at = 0;
        while ($at < $end && $size <= $limit) {
            $control = ord($bytes[$at]);
            if ($control < 0x20) {
                // Bytes as they are.
                $size += $control + 1;
                $at += $control + 2;
            } elseif ($control < 0xe0) {
                // A short repeat.
                $size += ($control >> 5) + 2;
                $at += 2;
            } else {
                // A long repeat, with more of its length in the next byte.
                $size += ord($bytes[$at + 1] ?? "\0") + 9;
                $at += 3;
            }
        }
        return $at <= $end ? $size : null;
    }

    /** @param int $from what the field's 0 stands for */
    private static function number(string $bytes, int $at, int $width, string $format, int $from = 0): ?int
    {
        $fields = strlen($bytes) >= $at + $width ? unpack($format, $bytes, $at) : false;
        return $fields ? $from + (int) $fields[1] : null;
    }
}
