<?php

declare(strict_types=1);

namespace CHash\Bench;

use CHash\ConsistentHash;
use CHash\Layout;
use Closure;
use Flexihash\Flexihash;

/** What is left of building a ring that the worker has kept, and what keeping costs a ring that is new. */
final class KeptRings
{
    private const LOOKUPS = 100;

    public static function run(): void
    {
        $title = 'A later request with 100 lookups against the lookups alone, `standard`';
        Report::table($title, '', 'Takes', 'Lookups alone', 'Ratio');
        array_map(self::againstLookupsAlone(...), [100, 1000]);

        Report::table('A first request against the same with `chash.cache_size=0`', '', 'Takes', 'Without', 'Ratio');
        $builds = [
            '`standard`' => static fn (array $servers) => new ConsistentHash($servers),
            '`rendezvous`' => static fn (array $servers) => new ConsistentHash($servers, Layout::rendezvous()),
            '`memcached`' => static fn (array $servers) => new ConsistentHash($servers, Layout::memcached()),
            'the drop-in' => static fn (array $servers) => (new Flexihash())->addTargets($servers),
        ];
        foreach ($builds as $name => $build) {
            foreach (Workload::FLEETS as $size) {
                $request = Workload::firstRequest($build, Workload::servers($size));
                $times = Timing::run([self::sixtyFourTimes($request, true), self::sixtyFourTimes($request, false)], 64);
                Report::within("$name, $size servers", ...$times);
            }
        }
    }

    /** Runs a part of the benchmark that measures the building itself. */
    public static function without(Closure $section): void
    {
        ini_set('chash.cache_size', 0);
        $section();
        ini_restore('chash.cache_size');
    }

    private static function againstLookupsAlone(int $size): void
    {
        $names = Workload::servers($size);
        $list = implode(',', $names);
        $fromArray = static fn (array $servers) => new ConsistentHash($servers);
        $fromString = static fn () => ConsistentHash::fromString($list);
        $oneByOne = static function (array $servers): ConsistentHash {
            $ring = new ConsistentHash();
            foreach ($servers as $server) {
                $ring->addServer($server);
            }
            return $ring;
        };
        $built = $fromArray($names);
        $times = Timing::run([
            'from names' => Workload::request($fromArray, $names, lookups: self::LOOKUPS),
            'from rows' => Workload::request($fromArray, Workload::rows($names), lookups: self::LOOKUPS),
            '`addServer` in a loop' => Workload::request($oneByOne, $names, lookups: self::LOOKUPS),
            '`fromString`' => Workload::request($fromString, lookups: self::LOOKUPS),
            'alone' => Workload::request(static fn () => $built, lookups: self::LOOKUPS),
        ]);
        foreach (array_slice($times, 0, -1) as $how => $time) {
            Report::within("$how, " . number_format($size) . ' servers', $time, $times['alone']);
        }
    }

    /** So that changing the setting is a small part of the time. */
    private static function sixtyFourTimes(Closure $request, bool $keeps): Closure
    {
        $requests = static function () use ($request): void {
            for ($i = 0; $i < 64; $i++) {
                $request();
            }
        };
        return $keeps ? $requests : static fn () => self::without($requests);
    }
}
