--TEST--
Rings too large for the cache, or with points in heaps, give the answers that scanning does
--INI--
memory_limit=256M
--FILE--
<?php

use CHash\Collision;
use CHash\ConsistentHash;
use CHash\Hasher;
use CHash\Layout;

require __DIR__ . '/../support/harness.inc';

$keys = keys(60);
$layouts = [
    'standard' => [2500, Layout::standard()],
    'half the range' => [300, Layout::ring(Hasher::time33()->ofMd5(), 1000)],
    'clusters' => [300, Layout::ring(Hasher::time33(), 1000)],
    'a few hundred positions' => [300, Layout::ring(Hasher::byteSum(), 1000, collision: Collision::Keep)],
    'one position' => [2000, Layout::ring(Hasher::callback(fn () => 7), 50, collision: Collision::Replace)],
];
foreach ($layouts as $name => [$count, $layout]) {
    $answers = [];
    foreach ([PHP_INT_MAX, 0] as $scans) {
        useStrategy($scans);
        $ring = new ConsistentHash(servers($count), $layout);
        $before = $ring->lookupMany($keys);
        $answers[] = [
            $before,
            $ring->addServers(servers(40, 1))->lookupMany($keys),
            $ring->removeServer($before[0])->lookupList('a', 3),
        ];
    }
    same($answers[0], $answers[1], $name);
    echo "$name\n";
}
?>
--EXPECT--
standard
half the range
clusters
a few hundred positions
one position
