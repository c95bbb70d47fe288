<?php

declare(strict_types=1);

namespace CHash\Bench;

use CHash\ConsistentHash;
use CHash\Layout;
use Flexihash\Flexihash;

/** Lookups against a bare crc32(), and lists and batches against lookups. */
final class Lookups
{
    public static function run(): void
    {
        Report::table('Lookups against a yardstick', '', 'Takes', 'Yardstick', 'Ratio');
        foreach (Workload::FLEETS as $size) {
            self::againstCrc32("$size servers", $size, Workload::keys());
        }
        self::againstCrc32('100 servers, keys of 250 bytes', 100, Workload::keys(length: 250));
        foreach (Workload::FLEETS as $size) {
            self::againstLookup($size);
        }
        self::againstThePlainCase();
        self::loneZone();
    }

    private static function loneZone(): void
    {
        $keys = Workload::keys(1000);
        foreach (['rendezvous', 'standard', 'memcachedModula'] as $layout) {
            $even = new ConsistentHash(Workload::servers(1000), Layout::$layout());
            $lone = clone $even;
            foreach ($even->getServers() as $i => $server) {
                $even->setZone($server, 'zone' . $i % 3);
                $lone->setZone($server, $i === 500 ? 'alone' : 'zone' . $i % 2);
            }
            $loops = array_map(static fn ($r) => Workload::lookups($r, $keys, 'lookupList($key, 3)'), [$lone, $even]);
            $what = "`lookupList` of 3, a zone of one server against even zones, `$layout`, 1,000 servers";
            Report::within($what, ...Timing::run($loops, count($keys)));
        }
    }

    private static function againstThePlainCase(): void
    {
        $keys = Workload::keys();
        $time = static fn (string $call, object ...$rings): array => Timing::run(
            array_map(static fn (object $ring) => Workload::lookups($ring, $keys, $call), $rings),
            count($keys),
        );
        $servers = Workload::servers(100);
        Report::within('rendezvous, 100 different weights against equal ones', ...$time(
            'lookup($key)',
            new ConsistentHash(array_combine($servers, range(1, 100)), Layout::rendezvous()),
            new ConsistentHash($servers, Layout::rendezvous()),
        ));
        $heavy = new ConsistentHash(['a' => 50, 'b' => 50, 'c' => 50]);
        $times = $time('lookupList($key, 3)', (clone $heavy)->markDown('b'), $heavy);
        Report::within('`lookupList` of 3 on three servers of weight 50, one down against none', ...$times);
        foreach (Workload::FLEETS as $size) {
            $built = (new Flexihash())->addTargets(Workload::servers($size));
            $times = $time('lookup($key)', unserialize(serialize($built)), $built);
            Report::within("an unserialized drop-in against a built one, $size servers", ...$times);
        }
    }

    /** @param list<string> $keys */
    private static function againstCrc32(string $what, int $size, array $keys): void
    {
        $servers = Workload::servers($size);
        $times = Timing::run([
            Workload::lookups(new ConsistentHash($servers), $keys),
            Workload::lookups((new Flexihash())->addTargets($servers), $keys),
            Workload::lookups(new ConsistentHash($servers), $keys, 'cHash($key)'),
            static function () use ($keys): void {
                foreach ($keys as $key) {
                    \crc32($key); // @phpstan-ignore function.resultUnused
                }
            },
            Workload::lookups(new ConsistentHash($servers, Layout::rendezvous()), $keys),
        ], count($keys));
        Report::within("`lookup` against `crc32()`, $what", $times[0], $times[3]);
        Report::within("drop-in `lookup` against `crc32()`, $what", $times[1], $times[3]);
        Report::within("rendezvous `lookup` against `crc32()`, $what", $times[4], $times[3]);
        if ($size === 10) {
            Report::within('`cHash`, which only hashes the key, against `crc32()`', $times[2], $times[3]);
        }
    }

    private static function againstLookup(int $size): void
    {
        $keys = Workload::keys();
        $ring = new ConsistentHash(Workload::servers($size));
        $times = Timing::run([
            'lookup' => Workload::lookups($ring, $keys),
            'list' => Workload::lookups($ring, $keys, 'lookupList($key, 3)'),
            'many' => static fn () => $ring->lookupMany($keys),
            'loop' => static function () use ($ring, $keys): array {
                $owners = [];
                foreach ($keys as $key) {
                    $owners[] = $ring->lookup($key);
                }
                return $owners;
            },
        ], count($keys));
        Report::within("`lookupList` of 3 against `lookup`, $size servers", $times['list'], $times['lookup']);
        Report::within("`lookupMany` against a loop, $size servers", $times['many'], $times['loop']);
    }
}
