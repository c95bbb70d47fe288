<?php

/** Measures what a ring saves over modulo when a server comes or goes, and what more points do for balance. */

declare(strict_types=1);

use CHash\ConsistentHash;
use CHash\Hasher;
use CHash\Layout;

$keys = array_map(static fn (int $id): string => "user:$id:profile", range(1, 100_000));
$fleet = static fn (string $name): array => array_map(static fn (int $i): string => "$name-$i", range(1, 10));

echo "Keys that move, of 100,000 on 10 servers\n\n";
printf("%-8s %12s %12s\n", '', 'one comes', 'one goes');
foreach (['ring' => Layout::standard(), 'modulo' => Layout::modulo(Hasher::crc32())] as $name => $layout) {
    $ring = new ConsistentHash($fleet('cache'), $layout);
    printf(
        "%-8s %11.1F%% %11.1F%%\n",
        $name,
        100 * $ring->diff((clone $ring)->addServer('cache-11'), $keys)->moved,
        100 * $ring->diff((clone $ring)->removeServer('cache-4'), $keys)->moved,
    );
}

echo "\nThe fullest and the emptiest of 10 servers against the mean, averaged over 100 fleets\n\n";
printf("%-8s %12s %12s\n", 'points', 'fullest', 'emptiest');
foreach ([1, 5, 32, 160, 1000] as $points) {
    $fullest = $emptiest = 0;
    for ($i = 0; $i < 100; $i++) {
        $shares = array_values((new ConsistentHash($fleet("fleet$i"), Layout::standard($points)))->distribution());
        $fullest += 10 * max(0, ...$shares) / 100;
        $emptiest += 10 * min(1, ...$shares) / 100;
    }
    printf("%-8d %11.2Fx %11.2Fx\n", $points, $fullest, $emptiest);
}
