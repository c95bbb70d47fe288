--TEST--
Input that resembles a kept ring gets the same servers, warnings and exceptions as it does with no cache
--FILE--
<?php

use CHash\ConsistentHash;
use CHash\Layout;

require __DIR__ . '/../support/harness.inc';

$referenced = 'b:2';
$inputs = [
    ['a:1', 'b:2'],
    ['a:1', &$referenced],
    ['a:1', 'a:1'],
    [1 => 'a:1', 0 => 'b:2'],
    ['a:1', 'x' => 'b:2'],
    ['a:1', 'b:2' => 1],
    ['a:1', ' b:2'],
    ['a:1', 'b:02'],
    ['a:1', 'b:2:3'],
    ['a:1', 'b:65536'],
    ['a:1', '7'],
    ['a:1', 7],
    ['a:1', 5 => '7'],
    ['a:1' => 1, 'b:2' => '1'],
    ['a:1' => 1, 'b:2' => true],
    ['a:1' => 1, 'b:2' => 0],
    ['a:1' => 1, 'b:2' => -0.0],
    ['a:1' => 1, 7 => 1],
    [['a', 1], ['b', 2]],
    [['a', 1], 'b:2'],
    [['a', 1], ['b', '2', 0]],
    [['a', 1], ['b', 2.0, null]],
    [['a', 1], ['b', 2, 1.5]],
    [['a', 1], ['b', 2, -1]],
    [['a', 1], ['b', 2, 'weight' => 2]],
    [['a', 1], [1 => 2, 0 => 'b']],
    [['a', 1], ['b:2', 3]],
    [['a', 1], ['b:2', 3, 1]],
    [['a', 1], ['b', 65536]],
    [['a', 1], ['b']],
    [['a', 1], ['', 2]],
    [[str_repeat('a', 1023), 1], ['b', 2]],
    [[str_repeat('a', 5000), 1], ['b', 2]],
];
set_error_handler(fn ($level, $message) => print "$message\n");
$outcomes = function () use ($inputs) {
    foreach ([null, Layout::memcached(), Layout::rendezvous(), Layout::memcachedModula()] as $layout) {
        foreach ($inputs as $servers) {
            ob_start();
            refusal(function () use ($servers, $layout) {
                $ring = new ConsistentHash($servers, $layout);
                echo serialize($ring), implode($ring->lookupMany(keys(20)));
            });
            yield ob_get_clean();
        }
    }
};
ini_set('chash.cache_size', 0);
$expected = [...$outcomes()];
ini_restore('chash.cache_size');
for ($round = 0; $round < 3; $round++) {
    same($expected, [...$outcomes()]);
}
show(keptRings()['hits'] > 100);
?>
--EXPECT--
true
