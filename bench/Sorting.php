<?php

declare(strict_types=1);

namespace CHash\Bench;

use CHash\ConsistentHash;
use Closure;
use Flexihash\Flexihash;

/** How well the ring picks the moment to sort itself. */
final class Sorting
{
    public static function run(): void
    {
        Report::table(
            'A request of 1 to 10,000 lookups against the better of always scanning and sorting at once',
            'The worst case of',
            'Takes',
            'The better way',
            'Ratio',
        );
        foreach (Workload::FLEETS as $size) {
            $servers = Workload::servers($size);
            self::worstCase("standard, $size servers", static fn () => new ConsistentHash($servers));
            self::worstCase("drop-in, $size servers", static fn () => (new Flexihash())->addTargets($servers));
        }
        ini_restore('chash.sort_after');
    }

    private static function worstCase(string $what, Closure $build): void
    {
        $worst = [0, 0.0, 1.0];
        foreach (array_unique([1, 3, 10, 20, self::firstToSort($build), 50, 100, 200, 1000, 10_000]) as $lookups) {
            $request = Workload::request($build, lookups: $lookups);
            $times = Timing::run(array_map(
                static fn (int $scans) => static function () use ($request, $scans): void {
                    ini_set('chash.sort_after', $scans);
                    for ($i = 0; $i < 8; $i++) {
                        $request();
                    }
                },
                [-1, PHP_INT_MAX, 0],
            ), 8);
            $better = min($times[1], $times[2]);
            if ($times[0] / $better > $worst[1] / $worst[2]) {
                $worst = [$lookups, $times[0], $better];
            }
        }
        Report::within("$what: $worst[0] lookups", $worst[1], $worst[2]);
    }

    /** The lookup that sorts the ring, which shows in its memory. A request that ends there fares worst. */
    private static function firstToSort(Closure $build): int
    {
        ini_restore('chash.sort_after');
        $ring = $build();
        $ring->lookup('key');
        $scanning = memory_get_usage();
        for ($lookups = 1; memory_get_usage() <= $scanning && $lookups < Workload::KEYS; $lookups++) {
            $ring->lookup('key');
        }
        return $lookups;
    }
}
