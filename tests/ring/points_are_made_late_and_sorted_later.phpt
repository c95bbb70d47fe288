--TEST--
A ring makes no points until a lookup, scans at first, and sorts itself into at most 16 bytes a point
--ENV--
USE_TRACKED_ALLOC=1
--FILE--
<?php

use CHash\ConsistentHash;
use CHash\Layout;

require __DIR__ . '/../support/harness.inc';

$servers = servers(500);
foreach (['standard' => 160, 'flexihash' => 64, 'ketama' => 160] as $name => $points) {
    $layout = Layout::$name();
    $start = memory_get_usage();
    $ring = new ConsistentHash($servers, $layout);
    $bytes = fn () => intdiv(memory_get_usage() - $start, 500 * $points);
    $sizes = [$bytes()];
    $ring->lookup('key');
    $sizes[] = $bytes();
    array_map($ring->lookup(...), keys(1000));
    $sizes[] = $bytes();
    for ($i = 0; $i < 300; $i++) {
        $ring->removeServer($servers[$i])->addServer($servers[$i])->lookup('key');
        $sizes[3] = max($sizes[3] ?? 0, $bytes());
    }
    same(
        [true, true, true, true],
        [$sizes[0] < 2, $sizes[1] >= 4 && $sizes[1] < 7, $sizes[2] >= 12 && $sizes[2] < 16, $sizes[3] <= 16],
        "$name " . json_encode($sizes),
    );
    unset($ring);
    echo "$name\n";
}
?>
--EXPECT--
standard
flexihash
ketama
