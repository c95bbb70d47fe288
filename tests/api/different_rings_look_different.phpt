--TEST--
Casts, var_export(), print_r() and json_encode() tell rings, layouts and hashers apart
--FILE--
<?php

use CHash\ConsistentHash;
use CHash\Hasher;
use CHash\Layout;
use CHash\Search;

require __DIR__ . '/../support/harness.inc';

$makers = [
    fn () => new ConsistentHash(['1', 'b']),
    fn () => new ConsistentHash(['01', 'b']),
    fn () => new ConsistentHash(['b', '1']),
    fn () => (new ConsistentHash(['1', 'b']))->addServer('b', 2),
    fn () => (new ConsistentHash(['1', 'b']))->markDown('b'),
    fn () => (new ConsistentHash(['1', 'b']))->setZone('b', 'z'),
    fn () => new ConsistentHash(['1', 'b'], Layout::ketama()),
    Layout::standard(...),
    fn () => Layout::standard()->withHashTag(),
    fn () => Layout::ring(Hasher::md5()),
    fn () => Layout::ring(Hasher::md5(), search: Search::After),
    fn () => Layout::ring(Hasher::md5()->ofMd5()),
    Hasher::md5(...),
    Hasher::crc32(...),
];
foreach ($makers as $i => $first) {
    foreach ($makers as $j => $second) {
        same($i === $j, (array) $first() == (array) $second(), "casts $i and $j");
        foreach (
            [
            fn ($value) => var_export($value, true),
            fn ($value) => print_r($value, true),
            json_encode(...),
            ] as $print
        ) {
            same($i === $j, $print($first()) === $print($second()), "prints $i and $j");
        }
    }
}
show(ConsistentHash::fromString('a 2 zone=x', Layout::flexihash(Hasher::time33())));

$ring = new class extends ConsistentHash {
    public $self;
};
$ring->self = $ring;
show([json_encode($ring), json_last_error_msg(), strlen(@var_export($ring, true)) < 2000]);
$ring->self = null;
?>
--EXPECT--
{"count":[],"layout":{"factory":"flexihash","arguments":{"hasher":{"factory":"time33","arguments":{"seed":5381,"arithmetic":"Exact"}},"replicas":64}},"servers":[{"name":"a","weight":2,"zone":"x"}]}
[false,"Recursion detected",true]
