<?php

declare(strict_types=1);

namespace CHash\Bench;

use InvalidArgumentException;

/**
 * The environment variables that narrow the sections `sessions` and `pages`, to study or profile one row.
 *
 * - BENCH_ROW: only the rows whose name has this text in it, in any case.
 * - BENCH_REQUESTS: how many requests of each side are timed.
 * - BENCH_SIDE: `chash` or `other`. That side takes both turns, so a profile shows it alone, and the ratio the noise.
 * - BENCH_INI: further settings for php-fpm, as name=value with spaces between them; a profiler's, for example.
 */
final class Focus
{
    public static function includes(string $row): bool
    {
        return stripos($row, (string) getenv('BENCH_ROW')) !== false;
    }

    public static function requests(int $default): int
    {
        return max(0, (int) getenv('BENCH_REQUESTS')) ?: $default;
    }

    /** @return array{Site, Site} */
    public static function sides(Site $ours, Site $theirs): array
    {
        $side = (string) getenv('BENCH_SIDE');
        return match ($side) {
            '' => [$ours, $theirs],
            'chash' => [$ours, $ours],
            'other' => [$theirs, $theirs],
            default => throw new InvalidArgumentException("BENCH_SIDE must be 'chash' or 'other', not '$side'"),
        };
    }

    /** @return list<string> */
    public static function settings(): array
    {
        return preg_split('/\s+/', (string) getenv('BENCH_INI'), flags: PREG_SPLIT_NO_EMPTY) ?: [];
    }
}
