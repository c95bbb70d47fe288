<?php

declare(strict_types=1);

namespace CHash\Bench;

use CHash\ConsistentHash;
use CHash\Layout;
use Closure;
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
                static fn (array $servers) => new ConsistentHash($servers, Layout::rendezvous()),
                static fn (array $servers) => new ConsistentHash($servers),
            ];
            $loops = array_map(static fn (Closure $build) => Workload::lookups($build($servers), $keys), $builds);
            Report::within("lookup, $size servers", ...Timing::run($loops, count($keys)));
            $requests = array_map(static fn (Closure $build) => Workload::firstRequest($build, $servers), $builds);
            Report::within("first request, $size servers", ...Timing::run($requests));
            foreach ([10, 1000] as $lookups) {
                $request = static fn (Closure $build) => Workload::request($build, $servers, lookups: $lookups);
                $what = 'later request with ' . number_format($lookups) . " lookups, $size servers";
                Report::within($what, ...Timing::run(array_map($request, $builds)));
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
