--TEST--
Through random outages, nothing is stale in a fleet where some simulated hosts run the released package
--SKIPIF--
<?php require __DIR__ . '/../../support/needs_cache.inc'; ?>
--FILE--
<?php

require __DIR__ . '/../../support/simulation/released.inc';

expectPromisesKept(['mixedPackages' => ['hits' => 200, 'writes' => 100, 'hang' => 3, 'partition' => 3, 'evict' => 1]]);
show(class_exists(Released\Fleet\Outage\Recovery::class, autoload: false));
?>
--EXPECT--
mixedPackages: kept
true
