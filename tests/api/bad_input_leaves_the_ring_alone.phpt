--TEST--
Bad input gets an exception that names the cause, and the ring answers as before
--FILE--
<?php

use CHash\ConsistentHash;
use CHash\Hasher;
use CHash\Layout;

require __DIR__ . '/../support/harness.inc';

$ring = new ConsistentHash(['a', 'b']);
$before = serialize($ring);
$failing = function () {
    yield 'c';
    throw new LogicException('the source failed');
};
$calls = [
    fn () => $ring->addServer(''),
    fn () => $ring->addServer(str_repeat('é', 513)),
    fn () => $ring->addServer("c\n", -1),
    fn () => $ring->addServer('a', NAN),
    fn () => $ring->addServer('c', INF),
    fn () => $ring->addServer('a', 1e300),
    fn () => $ring->addServer('c', 104_857),
    fn () => $ring->addServers(['c' => 1, 'a' => 2, 'd' => -1]),
    fn () => $ring->addServers(['c' => 60_000, 'd' => 60_000]),
    fn () => $ring->addServers(['10' => 2]),
    fn () => $ring->addServers([2, 'c' => 1]),
    fn () => $ring->addServers(['c' => 'two']),
    fn () => $ring->addServers(['c', null]),
    fn () => $ring->addServers([['host']]),
    fn () => $ring->addServers([['host', 70000]]),
    fn () => $ring->addServers([['host', 1, 'heavy']]),
    fn () => $ring->addServers($failing()),
    fn () => $ring->__construct(['c', '']),
    fn () => $ring->getWeight('c'),
    fn () => $ring->lookupList('key', 0),
    fn () => $ring->lookup([]),
    fn () => $ring->lookup(),
    fn () => $ring->lookupMany(['key', null]),
    fn () => $ring->groupByServer([[]]),
    fn () => (new ConsistentHash())->lookup('key'),
    fn () => (new ConsistentHash())->lookupMany([]),
    fn () => (new ConsistentHash(['idle' => 0]))->groupByServer(['key']),
    fn () => Layout::standard(0),
    fn () => Layout::flexihash(replicas: 2 ** 24 + 1),
    fn () => Layout::ring(Hasher::md5(), 5, '{i}'),
    fn () => Layout::ring(Hasher::md5(), 5, '{server}'),
    fn () => Layout::ring(Hasher::md5(), 5, str_repeat('{server}{i}', 100)),
    fn () => array_reduce(range(1, 9), fn ($hasher) => $hasher->ofMd5(), Hasher::md5()),
    fn () => new Layout(),
];
foreach ($calls as $call) {
    refusal($call);
    same($before, serialize($ring));
}
show([(new ConsistentHash())->lookupList('key', 1), (new ConsistentHash())->find('key')]);

// Setting a weight again does not count twice against the limit.
show($ring->addServers(['a' => 60_000])->addServers(['a' => 60_001])->getWeight('a'));
?>
--EXPECT--
ValueError: A server name must not be empty
ValueError: Server name "éééééééééééééééééééééééééééééééééééééééé..." has 1026 bytes, and the limit is 1024; use a shorter name
ValueError: The weight of server "c\x0a" must be finite and not negative, -1 given
ValueError: The weight of server "a" must be finite and not negative, NAN given
ValueError: The weight of server "c" must be finite and not negative, INF given
CHash\Exception: Server "a" would take the ring past its limit of 16777216 points; use smaller weights, fewer replicas or fewer servers
CHash\Exception: Server "c" would take the ring past its limit of 16777216 points; use smaller weights, fewer replicas or fewer servers
ValueError: The weight of server "d" must be finite and not negative, -1 given
CHash\Exception: Server "d" would take the ring past its limit of 16777216 points; use smaller weights, fewer replicas or fewer servers
ValueError: The number under the integer key 10 is ambiguous: it may be a server's name or its weight; use addServer() for a numeric name
ValueError: The number under the integer key 0 is ambiguous: it may be a server's name or its weight; use addServer() for a numeric name
TypeError: The weight of server "c" must be of type int|float, string given; for a list of names, use array_values()
TypeError: Entry 1 of the servers must be a name or a row [host, port, weight], null given
ValueError: Entry 0 of the servers must be a row [host, port, weight] with a host name, a port from 0 to 65535 and an optional number
ValueError: Entry 0 of the servers must be a row [host, port, weight] with a host name, a port from 0 to 65535 and an optional number
ValueError: Entry 0 of the servers must be a row [host, port, weight] with a host name, a port from 0 to 65535 and an optional number
LogicException: the source failed
ValueError: A server name must not be empty
CHash\Exception: Server "c" is not in the ring; getServers() lists those that are
ValueError: CHash\ConsistentHash::lookupList(): Argument #2 ($count) must be greater than 0
TypeError: CHash\ConsistentHash::lookup(): Argument #1 ($key) must be of type string|int, array given
ArgumentCountError: CHash\ConsistentHash::lookup() expects exactly 1 argument, 0 given
TypeError: Each key must be of type string|int, null given
TypeError: Each key must be of type string|int, array given
CHash\Exception: The ring has no servers; add one with addServer()
CHash\Exception: The ring has no servers; add one with addServer()
CHash\Exception: The ring has no server to give: each one is marked down or holds no point
ValueError: CHash\Layout::standard(): Argument #1 ($replicas) must be from 1 to the limit of 16777216 points, 0 given
ValueError: CHash\Layout::flexihash(): Argument #2 ($replicas) must be from 1 to the limit of 16777216 points, 16777217 given
ValueError: CHash\Layout::ring(): Argument #3 ($label) must contain {server}, or all servers would have the same points
ValueError: CHash\Layout::ring(): Argument #3 ($label) must contain {i}, or all replicas of a server would be one point
ValueError: CHash\Layout::ring(): Argument #3 ($label) must be at most 1024 bytes long
CHash\Exception: ofMd5() can be applied to a hasher at most 8 times
Error: Call to private CHash\Layout::__construct() from global scope
[[],false]
60001.0
