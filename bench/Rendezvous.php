<?php

declare(strict_types=1);

namespace CHash\Bench;

use CHash\ConsistentHash;
use CHash\Layout;
use Generator;

/** Rendezvous: where the ring overtakes it, what weights cost, and how even it is. */
final class Rendezvous
{
    private const MANY_KEYS = 20_000_000;

    public static function run(): void
    {
        $keys = Workload::keys();
        Report::table('Rendezvous against the standard ring', '', 'Rendezvous', 'Ring', 'Ratio');
        foreach ([10, 100, 300, 1000] as $size) {
            $servers = Workload::servers($size);
            $builds = [
                static fn () => new ConsistentHash($servers, Layout::rendezvous()),
                static fn () => new ConsistentHash($servers),
            ];
            $loops = array_map(static fn (callable $build) => Workload::lookups($build(), $keys), $builds);
            Report::within("lookup, $size servers", ...Timing::run($loops, count($keys)));
            foreach ([10, 1000, 100_000] as $lookups) {
                $requests = array_map(static fn ($build) => Workload::request($build, lookups: $lookups), $builds);
                $what = 'build and ' . number_format($lookups) . " lookups, $size servers";
                Report::within($what, ...Timing::run($requests));
            }
        }
        self::balance();
    }

    private static function balance(): void
    {
        $servers = Workload::servers(100);
        $title = 'Rendezvous on 20 million keys: the largest gap between a share and the fair one';
        Report::table($title, 'Fleet', 'Gap');
        $fleets = [
            '100 equal servers' => array_fill_keys($servers, 1),
            '100 servers with weights from 1 to 2' => array_combine($servers, range(100, 199)),
            '10 servers with weights from 1 to 10' => array_combine(array_slice($servers, 0, 10), range(1, 10)),
        ];
        foreach ($fleets as $name => $weights) {
            $gap = 0;
            foreach ((new ConsistentHash($weights, Layout::rendezvous()))->distribution(self::keys()) as $on => $got) {
                $gap = max($gap, abs($got * array_sum($weights) / $weights[(string) $on] - 1));
            }
            Report::row($name, sprintf('%.2F%%', 100 * $gap));
        }
    }

    /** @return Generator<string> */
    private static function keys(): Generator
    {
        for ($i = 0; $i < self::MANY_KEYS; $i++) {
            yield "user:$i:profile";
        }
    }
}
