--TEST--
A million rounds of add, lookup and remove leave memory flat
--ENV--
USE_TRACKED_ALLOC=1
--FILE--
<?php

use CHash\ConsistentHash;
use CHash\Layout;

require __DIR__ . '/../support/harness.inc';

$rings = [
    'standard' => [new ConsistentHash(servers(10), Layout::standard(16)), 'addServer', 'removeServer', 1_000_000],
    'drop-in' => [(new Flexihash\Flexihash(null, 16))->addTargets(servers(10)), 'addTarget', 'removeTarget', 1_000_000],
    'ketama' => [new ConsistentHash(servers(3), Layout::ketama()), 'addServer', 'removeServer', 100_000],
    'version 1 MD5' => [
        (new Flexihash(new Flexihash_Md5Hasher(), 4))->addTargets(servers(3)),
        'addTarget',
        'removeTarget',
        100_000,
    ],
];
foreach ($rings as $name => [$ring, $add, $remove, $rounds]) {
    $peaks = [0, 0];
    for ($round = 0; $round < $rounds; $round++) {
        $server = 'passing-' . (1_000_000 + $round);
        $ring->$add($server)->lookup($round);
        $ring->$remove($server);
        $peaks[(int) ($round >= 1000)] = max($peaks[(int) ($round >= 1000)], memory_get_usage());
    }
    near($peaks[0], $peaks[1], 1024, $name);
    echo "$name\n";
}
?>
--EXPECT--
standard
drop-in
ketama
version 1 MD5
