--TEST--
A diff of two large fleets is small until its flows are read, and they are there however they are reached
--INI--
memory_limit=32M
--FILE--
<?php

use CHash\ConsistentHash;
use CHash\Layout;

require __DIR__ . '/../support/harness.inc';

foreach ([Layout::standard(), Layout::rendezvous()] as $layout) {
    show(
        (
            new ConsistentHash(keys(1000, 'a'), $layout)
        )->diff(new ConsistentHash(keys(1000, 'b'), $layout))->moved > 0.999999
    );
}

$diff = function () {
    $migration = ($ring = new ConsistentHash(['a']))->diff(new ConsistentHash(['b']));
    $ring->removeServer('a');
    return $migration;
};
$readers = [
    fn ($each) => $each->flows,
    fn ($each) => isset($each->flows) ? $each->flows : null,
    fn ($each) => ((array) $each)['flows'],
    fn ($each) => get_object_vars($each)['flows'],
    fn ($each) => (clone $each)->flows,
    fn ($each) => unserialize(serialize($each))->flows,
    fn ($each) => json_decode(json_encode($each, JSON_PRESERVE_ZERO_FRACTION), true)['flows'],
    fn ($each) => (new ReflectionProperty($each, 'flows'))->getValue($each),
    fn ($each) => array_column([$each], 'flows')[0],
];
foreach ($readers as $number => $read) {
    same([['from' => 'a', 'to' => 'b', 'share' => 1.0]], $read($diff()), "reader $number");
}
show([$diff() == $diff(), $diff() == (new ConsistentHash(['a']))->diff(new ConsistentHash(['c']))]);
refusal(fn () => $diff()->flows = []);
?>
--EXPECT--
true
true
[true,false]
Error: Cannot modify readonly property CHash\Migration::$flows
