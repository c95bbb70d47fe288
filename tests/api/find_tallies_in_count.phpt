--TEST--
find() tallies in $count, whatever has been done to that property
--FILE--
<?php

use CHash\ConsistentHash;

require __DIR__ . '/../support/harness.inc';

$ring = new ConsistentHash(['a']);
$step = function () use ($ring) {
    $ring->find('key');
    show($ring->count);
};
$ring->lookup('key');
$step();

$copy = $ring->count;
$step();
show($copy);

unset($ring->count);
$step();

$ring->count = ['other' => 1, 'a' => 10];
$reference = &$ring->count;
$step();
show($reference);

$hits = &$ring->count['a'];
$step();
$hits = PHP_INT_MAX;
$step();
$hits = 'many';
refusal($step);
refusal(function () use (&$reference) {
    $reference = 5;
});

$ring->count = [];
$ring->removeServer('a')->addServer('10');
$step();
var_dump($ring->count[10]);
?>
--EXPECT--
{"a":1}
{"a":2}
{"a":1}
{"a":1}
{"other":1,"a":11}
{"other":1,"a":11}
{"other":1,"a":12}
{"other":1,"a":9223372036854775807}
TypeError: $count["a"] must be of type int, string found
TypeError: Cannot assign int to reference held by property CHash\ConsistentHash::$count of type array
{"10":1}
int(1)
