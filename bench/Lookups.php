<?php

declare(strict_types=1);

namespace CHash\Bench;

use CHash\ConsistentHash;
use Flexihash\Flexihash;

/** Lookups against a bare crc32(), and lists and batches against lookups. */
final class Lookups
{
    public static function run(): void
    {
        Report::table('Lookups against a yardstick', '', 'Takes', 'Yardstick', 'Ratio', 'Goal');
        foreach (Workload::FLEETS as $size) {
            self::againstCrc32("$size servers", $size, Workload::keys(), [1.2, 1.7]);
        }
        self::againstCrc32('100 servers, keys of 250 bytes', 100, Workload::keys(length: 250), [null, null]);
        foreach (Workload::FLEETS as $size) {
            self::againstLookup($size);
        }
    }

    /**
     * @param list<string> $keys
     * @param array{?float, ?float} $goals
     */
    private static function againstCrc32(string $what, int $size, array $keys, array $goals): void
    {
        $servers = Workload::servers($size);
        $times = Race::run([
            Workload::lookups(new ConsistentHash($servers), $keys),
            Workload::lookups((new Flexihash())->addTargets($servers), $keys),
            Workload::lookups(new ConsistentHash($servers), $keys, 'cHash($key)'),
            static function () use ($keys): void {
                foreach ($keys as $key) {
                    \crc32($key); // @phpstan-ignore function.resultUnused
                }
            },
        ], count($keys));
        Report::within("`lookup` against `crc32()`, $what", $times[0], $times[3], $goals[0]);
        Report::within("drop-in `lookup` against `crc32()`, $what", $times[1], $times[3], $goals[1]);
        if ($size === 10) {
            Report::within('`cHash`, which only hashes the key, against `crc32()`', $times[2], $times[3]);
        }
    }

    private static function againstLookup(int $size): void
    {
        $keys = Workload::keys();
        $ring = new ConsistentHash(Workload::servers($size));
        $times = Race::run([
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
        Report::within("`lookupList` of 3 against `lookup`, $size servers", $times['list'], $times['lookup'], 3);
        Report::within("`lookupMany` against a loop, $size servers", $times['many'], $times['loop'], 0.5);
    }
}
