--TEST--
Bad zones, bounds and loads are refused and change nothing
--FILE--
<?php

use CHash\ConsistentHash;
use CHash\Layout;

require __DIR__ . '/../support/harness.inc';

$ring = ConsistentHash::fromString('a zone=eu-1, b 2 zone="us west", c zone=1 weight=3, "7"', Layout::rendezvous());
show(array_map(fn ($server) => [$ring->getWeight($server), $ring->getZone($server)], $ring->getServers()));
$before = serialize($ring);
$calls = [
    fn () => $ring->setZone('a', ''),
    fn () => $ring->setZone('a', str_repeat('z', 1025)),
    fn () => $ring->setZone('x', 'eu'),
    fn () => $ring->getZone('x'),
    fn () => $ring->addServer('a', 1e-10),
    fn () => $ring->addServers(['d' => 1, 'e' => 1e16]),
    fn () => $ring->lookupBounded('key', [], 0.99),
    fn () => $ring->groupBounded([], NAN),
    fn () => $ring->groupBounded([], INF),
    fn () => $ring->groupBounded([1.5]),
    fn () => $ring->lookupBounded('key', ['a' => NAN]),
    fn () => $ring->lookupBounded('key', [7 => -1]),
    fn () => $ring->lookupBounded('key', ['a' => 'high']),
    fn () => (new ConsistentHash(['a' => 0]))->lookupBounded('key', []),
    fn () => (new ConsistentHash())->groupBounded([]),
    ...array_map(
        fn ($list) => fn () => ConsistentHash::fromString($list),
        ['a zone=', 'a zone=""', 'a zone=x zone=y', 'a zone= weight=2', 'a zone=x 1 2'],
    ),
];
foreach ($calls as $call) {
    refusal($call);
}
same($before, serialize($ring));

// A new weight keeps the zone, a removal forgets it, and a row's zone is ignored.
$ring = (new ConsistentHash(['a', 'b'], Layout::flexihash()))->setZone('a', 'x')->setZone('b', 'y');
$ring->addServer('a', 2)->removeServer('b')->addServers(['b', ['host' => 'c', 'port' => 1, 'zone' => 'z']]);
show(array_map($ring->getZone(...), $ring->getServers()));
show($ring->groupBounded([7, '7', new SplFileInfo('7')]));
?>
--EXPECT--
[[1.0,"eu-1"],[2.0,"us west"],[3.0,"1"],[1.0,null]]
ValueError: A zone must not be empty; null takes a server out of its zone
ValueError: Zone "zzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzz..." has 1025 bytes, and the limit is 1024; use a shorter name
CHash\Exception: Server "x" is not in the ring; getServers() lists those that are
CHash\Exception: Server "x" is not in the ring; getServers() lists those that are
ValueError: The weight of server "a" must be 0, or from 1e-9 to 1e15 in this layout, 1.0E-10 given
ValueError: The weight of server "e" must be 0, or from 1e-9 to 1e15 in this layout, 1.0E+16 given
ValueError: CHash\ConsistentHash::lookupBounded(): Argument #3 ($maxLoad) must be finite and at least 1, 0.99 given
ValueError: CHash\ConsistentHash::groupBounded(): Argument #2 ($maxLoad) must be finite and at least 1, NAN given
ValueError: CHash\ConsistentHash::groupBounded(): Argument #2 ($maxLoad) must be finite and at least 1, INF given
TypeError: Each key must be of type string|int, float given
ValueError: The load of server "a" must be finite and not negative, NAN given
ValueError: The load of server "7" must be finite and not negative, -1 given
TypeError: The load of server "a" must be a number, string given
CHash\Exception: The ring has no server to give: each one is marked down or holds no point
CHash\Exception: The ring has no servers; add one with addServer()
CHash\Exception: Server list, line 1, column 3: "zone" has no name after it
CHash\Exception: Server list, line 1, column 9: A zone must not be empty; null takes a server out of its zone
CHash\Exception: Server list, line 1, column 15: "y" is a second zone for one server
CHash\Exception: Server list, line 1, column 3: "zone" has no name after it
CHash\Exception: Server list, line 1, column 12: "2" follows the weight; separate servers with commas or line ends
["x",null,null]
{"a":[7]}
