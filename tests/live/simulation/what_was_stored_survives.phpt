--TEST--
Under steady traffic, no pause, slow or full server or partition loses a key, a session or a count, and every outage ends
--SKIPIF--
<?php require __DIR__ . '/../../support/needs_cache.inc'; ?>
--FILE--
<?php

require __DIR__ . '/../../support/simulation/survival.inc';

$traffic = ['hits' => 100, 'writes' => 100, 'visits' => 50, 'counts' => 20, 'locks' => 10, 'outages' => 4, 'deaths' => 1];
expectPromisesKept([
    'pausesUnderOneHost' => ['pauses of 2' => 5, 'pauses of 3' => 3] + $traffic,
    'troubleBesideAWitness' => ['pauses of 2' => 3, 'pauses of 3' => 1, 'slow' => 3, 'full' => 3] + $traffic,
    'partitionsUnderAQuorum' => ['partitions' => 3, 'slow' => 2, 'full' => 2] + $traffic,
]);
?>
--EXPECT--
pausesUnderOneHost: kept
troubleBesideAWitness: kept
partitionsUnderAQuorum: kept
