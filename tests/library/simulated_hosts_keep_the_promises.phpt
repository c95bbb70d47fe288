--TEST--
Through random outages, resizes and races, no simulated host reads a stale value, shares a lock or loses a login
--FILE--
<?php

require __DIR__ . '/../support/simulation/scenarios.inc';

expectPromisesKept([
    'outages' => ['hits' => 200, 'writes' => 100, 'locks' => 1, 'deaths' => 3, 'hang' => 3, 'partition' => 3, 'evict' => 1, 'mark' => 1],
    'lostReplies' => ['hits' => 200, 'writes' => 100],
    'resize' => ['hits' => 200, 'logins' => 50, 'locks' => 20, 'deployments' => 10, 'deaths' => 2],
    'resizeWithADeath' => ['hits' => 100, 'logins' => 30, 'deployments' => 10],
    'races' => ['races' => 80],
]);
?>
--EXPECT--
outages: kept
lostReplies: kept
resize: kept
resizeWithADeath: kept
races: kept
