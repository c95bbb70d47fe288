--TEST--
A server list or a loop of addServer that the worker has seen gives the ring that it would give unkept, with its warnings
--FILE--
<?php

use CHash\ConsistentHash;
use CHash\Layout;

require __DIR__ . '/../support/harness.inc';

$state = fn ($ring) => [serialize($ring), $ring->getServers(), array_map(fn ($key) => $ring->lookupList($key, 3), keys(8))];
$lists = ['a:1 zone=x, b:1 2 zone=y, c:1 zone=x', 'a:1 zone=y, b:1 2 zone=x, c:1', 'a:1, b:1 2, c:1', 'a:1, b:1 3, c:1', ...array_map(fn ($i) => "a:1, b:1 2, c:1 # $i", range(1, 6))];
$expected = array_map(fn ($list) => serialize(ConsistentHash::fromString($list)), $lists);
$bytes = [];
foreach (range(1, 6) as $round) {
    foreach ($lists as $index => $list) {
        same([$expected[$index], $state(unserialize($expected[$index]))], [serialize($ring = ConsistentHash::fromString($list)), $state($ring)], $list);
        $ring->setZone('a:1', 'changed')->removeServer('b:1');
    }
    $bytes[] = keptRings()['bytes'];
}
same($bytes[3], $bytes[5], 'only a few texts are kept');

// The ring is found before any lookup, and so without parsing.
$hits = keptRings()['hits'];
ConsistentHash::fromString(end($lists));
show(keptRings()['hits'] - $hits);

$warnings = 0;
set_error_handler(function () use (&$warnings) {
    $warnings++;
});
foreach (range(1, 5) as $round) {
    ConsistentHash::fromString('tcp://a:1, b:1', Layout::memcached())->lookup('key');
    (new ConsistentHash())->addServer('a')->addServer('b ')->lookup('key');
    ConsistentHash::fromRows([['a:1', 2], ['b:1', 2]])->lookup('key');
}
show($warnings);
restore_error_handler();

// A loop starts as a kept ring does, and then does anything else.
mt_srand(1);
$names = servers(20);
foreach (range(1, 3000) as $round) {
    $layout = pick([Layout::rendezvous(), Layout::standard(4), Layout::flexihash(null, 4), Layout::memcachedModula()]);
    $count = pick([20, 20, 20, mt_rand(1, 19)]);
    $steps = array_map(fn ($name) => fn ($ring) => $ring->addServer($name), array_slice($names, 0, $count));
    for ($extra = pick([0, 0, 1, 3]); $extra > 0; $extra--) {
        [$name, $at] = [pick([...$names, 'other:1']), mt_rand(1, count($steps))];
        array_splice($steps, $at, 0, [pick([
            fn ($ring) => $ring->addServer($name, 2),
            fn ($ring) => $ring->addServer($name),
            fn ($ring) => $ring->addServers([$name]),
            fn ($ring) => $ring->addServers([]),
            fn ($ring) => $ring->removeServer($name),
            fn ($ring) => $ring->hasServer($name) ? $ring->markDown($name)->setZone($name, 'x') : $ring,
            fn ($ring) => $ring->lookupList('key', 2) ? $ring : $ring,
            fn ($ring) => clone $ring,
        ])]);
    }
    $play = fn ($ring) => array_reduce($steps, fn ($ring, $step) => $step($ring), $ring);
    // A ring that has had a server is not fresh, and so follows no kept ring.
    same($state($play((new ConsistentHash([], $layout))->addServer('first:1')->removeServer('first:1'))), $state($play(new ConsistentHash([], $layout))), "round $round");
}
?>
--EXPECT--
1
15
