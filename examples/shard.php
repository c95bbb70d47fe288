<?php

/**
 * Shards keys over four servers, adds a fifth, and shows how few keys move.
 *
 * Usage: php shard.php [FILE]    FILE has a key on each line; "-" is standard input
 */

declare(strict_types=1);

use CHash\Cli\Failure;
use CHash\Cli\LineReader;
use CHash\ConsistentHash;

$batches = static function (?string $file): iterable {
    if ($file === null) {
        return [array_map(static fn (int $id): string => "user:$id:profile", range(1, 100_000))];
    }
    require __DIR__ . '/../cli/autoload.php';
    return (new LineReader($file, raw: false))->batches();
};

$ring = new ConsistentHash(['cache-1', 'cache-2', 'cache-3', 'cache-4']);
$grown = (clone $ring)->addServer('cache-5');

$before = $after = array_fill_keys($grown->getServers(), 0);
$moved = 0;
try {
    foreach ($batches($_SERVER['argv'][1] ?? null) as $keys) {
        foreach ($keys as $key) {
            $from = $ring->lookup($key);
            $to = $grown->lookup($key);
            $before[$from]++;
            $after[$to]++;
            $moved += (int) ($from !== $to);
        }
    }
    $total = array_sum($before) ?: throw Failure::input('there are no keys');
} catch (Failure $failure) {
    fwrite(STDERR, "shard: {$failure->getMessage()}\n");
    exit(1);
}

printf("%-8s %10s %10s\n", 'Server', '4 servers', '5 servers');
foreach ($after as $server => $count) {
    printf("%-8s %10s %10s\n", $server, number_format($before[$server]), number_format($count));
}
printf(
    "\nAdding cache-5 moved %s of %s keys (%.1F%%). Its fair share is 20%%, and hash %% n would move 80%%.\n",
    number_format($moved),
    number_format($total),
    100 * $moved / $total,
);
