<?php

/** Deals 256 partitions to 10 workers so that none has more than 26, and shows how few move when one joins. */

declare(strict_types=1);

use CHash\ConsistentHash;
use CHash\Layout;

/** @return array<int, int|string> the worker of each partition */
$deal = static function (int $workers): array {
    $names = array_map(static fn (int $number): string => "worker-$number", range(1, $workers));
    $groups = (new ConsistentHash($names, Layout::rendezvous()))->groupBounded(range(0, 255), maxLoad: 1.0);
    $sizes = array_values(array_map(count(...), $groups));
    printf("%d workers have %d to %d partitions each\n", $workers, min(256, ...$sizes), max(0, ...$sizes));

    $owners = [];
    foreach ($groups as $worker => $partitions) {
        $owners += array_fill_keys($partitions, $worker);
    }
    return $owners;
};

$moved = count(array_diff_assoc($deal(10), $deal(11)));
$byRemainder = count(array_filter(range(0, 255), static fn (int $number): bool => $number % 10 !== $number % 11));
echo "$moved of 256 partitions move; by remainder, $byRemainder would\n";
