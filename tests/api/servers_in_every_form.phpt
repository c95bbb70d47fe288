--TEST--
Servers come as names, weights by name or Memcached's rows, from any iterable
--FILE--
<?php

use CHash\ConsistentHash;
use CHash\Layout;

require __DIR__ . '/../support/harness.inc';

$list = fn (ConsistentHash $ring) => show(
    array_map(fn ($name) => [$name, $ring->getWeight($name)], $ring->getServers())
);
$stringable = new class {
    public function __toString()
    {
        return 'object';
    }
};
$list(new ConsistentHash(['1', '01', '1e0', 7, $stringable]));
$list(new ConsistentHash(['a' => 2, 'b' => 0.5, 'c' => -0.0, 'plain']));
$list(
    new ConsistentHash(
        [
            ['h', 11211, 3],
            ['h', '11212'],
            ['h', 1, 0],
            ['h', 2, null],
            'x' => ['port' => 3, 'host' => 'h', 'weight' => '2'],
        ]
    )
);
$list(new ConsistentHash([3 => 'filtered', 9 => 'list']));
$list(new ConsistentHash(new ArrayIterator(['a', 'b', 'a'])));
$list(new ConsistentHash((function () {
    yield '10' => 2;
})()));

$ring = new ConsistentHash(layout: Layout::standard(), servers: ['a', 'b']);
same(
    $ring,
    $ring->addNode('c', 2)->delNode('a')->removeServer('absent')->addServer(weight: 3, server: 'b')->addServers(['d']),
);
$list($ring);
show([$ring->hasServer('a'), $ring->hasServer('b')]);
$list((new ConsistentHash(['a', 'b'], Layout::flexihash()))->addServer('a', 1));
$list((new ConsistentHash(['a', 'b'], Layout::flexihash()))->addServer('a', 2));
?>
--EXPECT--
[["1",1.0],["01",1.0],["1e0",1.0],["7",1.0],["object",1.0]]
[["a",2.0],["b",0.5],["c",0.0],["plain",1.0]]
[["h:11211",3.0],["h:11212",1.0],["h:1",1.0],["h:2",1.0],["h:3",2.0]]
[["filtered",1.0],["list",1.0]]
[["a",1.0],["b",1.0]]
[["10",2.0]]
[["b",3.0],["c",2.0],["d",1.0]]
[false,true]
[["a",1.0],["b",1.0]]
[["b",1.0],["a",2.0]]
