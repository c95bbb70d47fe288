--TEST--
Through random outages and resizes, no simulated host reads a value that was computed before a confirmed write or delete
--FILE--
<?php

require __DIR__ . '/../support/simulation/scenarios.inc';

expectPromisesKept([
    'leasesInOutages' => ['hits' => 100, 'filled leases' => 20, 'lost leases' => 3, 'hang' => 3, 'partition' => 3],
    'leasesWithLostReplies' => ['hits' => 50, 'filled leases' => 10, 'lost leases' => 2],
    'leasesInAResize' => ['hits' => 100, 'filled leases' => 10, 'lost leases' => 3, 'waits' => 1, 'deployments' => 10],
]);
?>
--EXPECT--
leasesInOutages: kept
leasesWithLostReplies: kept
leasesInAResize: kept
