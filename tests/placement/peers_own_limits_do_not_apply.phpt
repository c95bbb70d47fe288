--TEST--
Peer layouts take large fleets, long names and the largest weights
--FILE--
<?php

use CHash\ConsistentHash;
use CHash\Layout;

require __DIR__ . '/../support/harness.inc';

foreach (['ketama', 'memcached', 'twemproxy', 'predis'] as $name) {
    $weights = array_fill_keys(preg_filter('/^/', str_repeat('long', 50), servers(300)), 2 ** 31 - 1);
    $shares = (new ConsistentHash($weights, Layout::$name()))->distribution();
    same([true, true], [min($shares) > 0.2 / 300, max($shares) < 3 / 300], $name);
}

// One heavy server has labels past 999, which no vector lane takes.
$ring = new ConsistentHash(['heavy' => 5000] + array_fill_keys(servers(59), 59), Layout::ketama());
$labels = (int) (5000 / (5000 + 59 * 59) * 40 * 60);
same(['heavy'], array_unique($ring->lookupMany(array_map(fn ($i) => "heavy-$i", range(0, $labels - 1)))));
echo "$labels labels\n";
?>
--EXPECT--
1414 labels
