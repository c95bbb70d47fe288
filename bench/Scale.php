<?php

declare(strict_types=1);

namespace CHash\Bench;

use CHash\ConsistentHash;
use CHash\Layout;

/** Large rings: how the costs grow, and what a change costs. */
final class Scale
{
    public static function run(): void
    {
        ini_set('chash.sort_after', 0);
        $pins = self::warmHeap();
        $fleets = [Workload::servers(10_000), Workload::servers(1000)];
        Report::table('From 1,000 to 10,000 servers', '', '10,000', '1,000', 'Ratio');
        self::times($fleets);
        Report::table('A change to a sorted ring, then a lookup', '', 'Takes', 'Anew', 'Ratio');
        self::changes($fleets[1]);
        self::reweighing();
        ini_restore('chash.sort_after');
        unset($pins);
    }

    /**
     * Keeps some of PHP's 2 MB chunks mapped and nearly empty, as they are in a worker that has
     * served requests. Otherwise the smaller ring may pay for page faults too, which flatters the ratios.
     *
     * @return list<string>
     */
    private static function warmHeap(): array
    {
        $fillers = array_map(static fn (): string => str_repeat('x', 500 * 4096), range(1, 8));
        $mapped = memory_get_usage(true);
        for ($pins = []; memory_get_usage(true) === $mapped;) {
            $pins[] = str_repeat('x', 3500);
        }
        unset($fillers);
        return $pins;
    }

    /** @param list<string> $servers */
    private static function sorted(array $servers): ConsistentHash
    {
        $ring = new ConsistentHash($servers);
        $ring->lookup('key');
        return $ring;
    }

    /** @param list<list<string>> $fleets */
    private static function times(array $fleets): void
    {
        $times = Timing::run(array_map(static fn (array $servers) => static fn () => self::sorted($servers), $fleets));
        Report::within('build and sort', $times[0], $times[1]);

        $keys = Workload::keys();
        $rings = array_map(self::sorted(...), $fleets);
        $times = Timing::run(array_map(static fn (object $r) => Workload::lookups($r, $keys), $rings), count($keys));
        Report::within('`lookup`', $times[0], $times[1]);

        $times = Timing::run(array_map(static fn (ConsistentHash $ring) => $ring->distribution(...), $rings));
        Report::within('`distribution`', $times[0], $times[1]);

        $times = Timing::run(array_map(static function (ConsistentHash $ring): \Closure {
            $next = (clone $ring)->addServer('one more');
            return static fn () => $ring->diff($next);
        }, $rings));
        Report::within('`diff`, one server more', $times[0], $times[1]);
    }

    /**
     * Each turn times a single change on a fresh copy of the ring, so that its memory has to grow.
     *
     * @param list<string> $servers
     */
    private static function changes(array $servers): void
    {
        $sorted = self::sorted($servers);
        $changes = [
            'add' => static fn (ConsistentHash $ring, int $i) => $ring->addServer("new $i")->lookup('key'),
            'remove' => static fn (ConsistentHash $ring, int $i) => $ring->removeServer($servers[$i])->lookup('key'),
        ];
        $samples = [];
        for ($turn = 0; $turn < 101; $turn++) {
            foreach ($changes as $name => $change) {
                $ring = clone $sorted;
                $start = hrtime(true);
                $change($ring, $turn);
                $samples[$name][] = (float) (hrtime(true) - $start);
            }
        }
        unset($ring, $sorted);
        $times = array_map(Timing::median(...), $samples) + Timing::run(
            ['anew' => static fn () => self::sorted($servers)]
        );
        Report::within('`addServer`, 1,000 servers', $times['add'], $times['anew']);
        Report::within('`removeServer`, 1,000 servers', $times['remove'], $times['anew']);
    }

    private static function reweighing(): void
    {
        $servers = Workload::servers(4000);
        $heavier = array_fill_keys($servers, 2);
        $sorted = new ConsistentHash($servers, Layout::flexihash());
        $sorted->lookup('key');
        $times = Timing::run([
            static fn () => (clone $sorted)->addServers($heavier)->lookup('key'),
            static fn () => (new ConsistentHash($heavier, Layout::flexihash()))->lookup('key'),
        ]);
        Report::within('a copy with a new weight for each of 4,000 servers, `flexihash`', $times[0], $times[1]);
    }
}
