<?php

declare(strict_types=1);

namespace CHash\Bench;

use CHash\ConsistentHash;
use Closure;

/** What a ring holds, and what it needs at its peak. */
final class Memory
{
    private const POINTS_OF_SERVER = 160;

    public static function run(): void
    {
        if (!function_exists('memory_reset_peak_usage')) {
            Report::absent('A measure of peak memory', 'use PHP 8.2 or later');
            return;
        }
        ini_set('chash.sort_after', 0);
        Report::table('Memory of the standard layout', '', 'Kept', 'Bytes a point', 'Peak', 'Bytes a point');
        $lookup = static fn (ConsistentHash $ring) => $ring->lookup('key');
        self::row('100 servers, sorted', 100, $lookup);
        self::row('100 servers, after 20,000 lookups', 100, static function (ConsistentHash $ring): void {
            for ($i = 0; $i < 20_000; $i++) {
                $ring->lookup("key $i");
            }
        });
        self::row('1,000 servers, sorted', 1000, $lookup);
        self::row('10,000 servers, sorted', 10_000, $lookup);
        self::row('10,000 servers, `distribution`', 10_000, static fn (ConsistentHash $ring) => $ring->distribution());
        $others = Workload::servers(1000, 6379);
        $diff = static fn (ConsistentHash $ring) => $ring->diff(new ConsistentHash($others))->moved;
        self::row('1,000 servers, `diff` with 1,000 others', 1000, $diff);
        ini_restore('chash.sort_after');
    }

    private static function row(string $what, int $size, Closure $use): void
    {
        $servers = Workload::servers($size);
        $before = memory_get_usage();
        memory_reset_peak_usage(); // @phpstan-ignore function.notFound (run() has asked for it)
        $ring = new ConsistentHash($servers);
        $use($ring);
        $cells = [];
        foreach ([memory_get_usage() - $before, memory_get_peak_usage() - $before] as $bytes) {
            $cells[] = sprintf('%.2F MB', $bytes / 1e6);
            $cells[] = sprintf('%.1F', $bytes / $size / self::POINTS_OF_SERVER);
        }
        Report::row($what, ...$cells);
    }
}
