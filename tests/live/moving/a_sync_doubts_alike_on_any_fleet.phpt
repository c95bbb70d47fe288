--TEST--
Whatever the servers are called, a sync stops for a forgotten prefix, and not for keys that lie so by chance
--SKIPIF--
<?php require __DIR__ . '/../../support/needs_cache.inc'; ?>
--FILE--
<?php

use CHash\Cache\Routing\Rings;
use CHash\Cache\Tool\Destinations;
use CHash\Cache\Tool\Doubts;
use CHash\Cache\Tool\Scope;
use CHash\Tests\MemoryConnector;

require __DIR__ . '/../../support/cache.inc';
require __DIR__ . '/../../support/memory.inc';

function stored(array $servers, $copies, array $keys, $prefix = '')
{
    $ring = ringOf($servers);
    $names = [];
    foreach ($keys as $key) {
        foreach ($ring->lookupList($key, $copies) as $server) {
            $names[$server][] = $prefix . $key;
        }
    }
    return $names;
}

function isDoubted(array $servers, $copies, array $stored, $prunes)
{
    $rings = new Rings(ringOf($servers), $copies);
    $scope = new Scope(new MemoryConnector([]));
    $doubts = new Doubts($rings, $scope, new Destinations($rings, $scope), false);
    array_map($doubts->observe(...), array_keys($stored), $stored);
    if ($doubts->suspectsSessions()) {
        array_map($doubts->observeAgain(...), array_keys($stored), $stored);
    }
    return $doubts->conclude($prunes) !== null;
}

/** Says on how many fleets of four servers it is so. */
function countFleets($what, $count, Closure $isSo)
{
    $fleets = array_map(fn ($fleet) => keys(4, "fleet$fleet-"), range(1, $count));
    printf("%s: %d of %d\n", $what, count(array_filter($fleets, $isSo)), $count);
}

countFleets('queues on one server', 300, function ($servers) {
    return isDoubted(array_slice($servers, 0, 3), 2, [$servers[0] => keys(30, 'queue')], prunes: true);
});
countFleets('digests after a resize', 60, function ($servers) {
    $keys = array_map(fn ($key) => 'view:' . sha1($key), keys(3000));
    return isDoubted($servers, 2, stored(array_slice($servers, 0, 3), 2, $keys), prunes: false);
});
countFleets('five sessions', 1000, function ($servers) {
    $ring = ringOf($servers);
    $ids = array_map(fn ($key) => substr(md5($key), 0, 26), keys(100, $servers[0]));
    $astray = array_filter($ids, fn ($id) => $ring->lookup("sf_s$id") !== $ring->lookup($id));
    $five = [...array_slice($astray, 0, 4), current(array_diff($ids, $astray))];
    return isDoubted($servers, 1, stored($servers, 1, $five, 'sf_s'), prunes: false);
});
countFleets('a few keys under a forgotten prefix', 300, function ($servers) {
    return isDoubted($servers, 2, stored($servers, 2, keys(20, 'name'), 'shop:'), prunes: false);
});
?>
--EXPECT--
queues on one server: 0 of 300
digests after a resize: 0 of 60
five sessions: 1000 of 1000
a few keys under a forgotten prefix: 300 of 300
