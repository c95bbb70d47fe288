--TEST--
Processes in neighbouring stages, a plain client and a sync that is killed run together with no stale read
--SKIPIF--
<?php require __DIR__ . '/../../support/needs_cache.inc'; ?>
--FILE--
<?php

use CHash\Cache\Stage;
use CHash\ConsistentHash;
use CHash\Layout;

require __DIR__ . '/../../support/cache.inc';

foreach (['memcached', 'predis'] as $client) {
    $names = array_keys(serversFor($client, 5));
    [$old, $new] = [new ConsistentHash(array_slice($names, 0, 4), Layout::memcachedModula()), ringOf($names)];
    $staged = array_map(fn ($stage) => fn () => cacheOn($client, $new, previous: $old, stage: $stage, timeout: 20), Stage::cases());
    $plain = fn () => $client === 'memcached' ? plainMemcached($old->getServers()) : cacheOn($client, $old, timeout: 20);
    $steps = [$plain, ...$staged, fn () => cacheOn($client, $new, timeout: 20)];
    $sync = connectedCommand('sync', implode(',', $old->getServers()), implode(',', $names), ...[
        '--old-layout', 'memcached-modula', '--new-layout', 'rendezvous', '--protocol', $client === 'memcached' ? $client : 'redis']);
    cacheOn($client, $old)->setMultiple(array_fill_keys(keys(3000, 'idle'), 'x'));
    // Each key has one writer, which notes in a file of its own the oldest version that may still be read.
    $folder = scratch(array_fill_keys(keys(40, 'k'), pack('J', 0)));
    foreach ([[0, 1], [1, 2], [2, 2], [2, 3], [3, 4]] as $pair) {
        $stale = inParallel(3, function ($index) use ($steps, $pair, $folder, $sync) {
            if ($index === 2) {
                $pair === [2, 2] && run(['timeout', '-s', 'KILL', '0.08', ...$sync]) && output($sync);
                return 0;
            }
            $cache = $steps[$pair[$index]]();
            for ($step = $stale = 0; $step < 1500; $step++) {
                $file = fopen("$folder/k" . $number = mt_rand(1, 40), 'r+');
                if ($number % 2 !== $index) {
                    $floor = unpack('J', fread($file, 8))[1];
                    $stale += (int) (($cache->get("k$number") ?: INF) < $floor);
                    continue;
                }
                $version = hrtime(true);
                mt_rand(0, 2) ? $cache->set("k$number", $version) : $cache->delete("k$number");
                fwrite($file, pack('J', $version));
            }
            return $stale;
        });
        same([0, 0, 0], $stale, "$client, steps " . implode(' and ', $pair));
    }
    show([$client, count(array_filter($steps[4]()->getMultiple(keys(3000, 'idle'))))]);
}
?>
--EXPECT--
["memcached",3000]
["predis",3000]
