--TEST--
Slots are dealt as redis-cli deals them, or as a map gives them, and a bad map names the slot
--FILE--
<?php

use CHash\ConsistentHash;
use CHash\Hasher;
use CHash\Layout;

require __DIR__ . '/../support/vectors.inc';

foreach (vectors('defaults/redis-cluster-plans')['cases'] as $case) {
    $end = 0;
    $shares = (new ConsistentHash(servers($case['masters']), Layout::redisCluster()))->distribution();
    same($case['lastSlots'], array_map(function ($share) use (&$end) {
        return ($end += (int) ($share * 16384)) - 1;
    }, array_values($shares)));
}
show(count(array_filter((new ConsistentHash(keys(20_000), Layout::redisCluster()))->distribution())));

$slots = ['b' => '100, 5461-16382', 7 => 16383, 'idle' => '', 'a' => '0-99,101-5460'];
$moving = &$slots['b'];
$ring = new ConsistentHash(array_keys($slots), Layout::redisCluster($slots));
$moving = 'changed';
$ring = unserialize(serialize($ring));
show(array_map(fn ($share) => $share * 16384, $ring->distribution()));
foreach (keys(3000) as $key) {
    $slot = Hasher::redisSlot()->hash($key);
    same($slot === 16383 ? '7' : ($slot === 100 || $slot > 5460 ? 'b' : 'a'), $ring->lookup($key));
}
show($ring->lookupList('{user}:1', 9));
refusal(fn () => $ring->addServer('c'));
refusal(fn () => $ring->addServer('a', 2));
refusal(fn () => $ring->removeServer('idle')->lookup('key'));
refusal(fn () => $ring->removeServer('a')->lookupMany(['key']));
foreach (
    [
    [],
    ['a' => '0-99,101-16383'],
    ['a' => '0-16382'],
    ['a' => '0-200', 'b' => '200-16383'],
    ['a' => '0-16384'],
    ['a' => '9-1'],
    ['a' => '0-x'],
    ['a' => [0]],
    ['a' => str_repeat('5,', 99_999)],
    ] as $bad
) {
    refusal(fn () => Layout::redisCluster($bad));
}
?>
--EXPECT--
16384
{"b":10923.0,"7":1.0,"idle":0.0,"a":5460.0}
["b","7","a"]
ValueError: Server name "c" does not fit this layout: it is not among the servers that the slots were given for
ValueError: The weight of server "a" must be 1, as this layout has no weights, 2 given
nothing was thrown
CHash\Exception: The ring has no server to give: every server that has slots must be added
ValueError: CHash\Layout::redisCluster(): Argument #1 ($slots) gives slot 0 to no server; each from 0 to 16383 needs one
ValueError: CHash\Layout::redisCluster(): Argument #1 ($slots) gives slot 100 to no server; each from 0 to 16383 needs one
ValueError: CHash\Layout::redisCluster(): Argument #1 ($slots) gives slot 16383 to no server; each from 0 to 16383 needs one
ValueError: CHash\Layout::redisCluster(): Argument #1 ($slots) gives slot 200 both to "a" and to "b"
ValueError: CHash\Layout::redisCluster(): Argument #1 ($slots) gives slot 16384 to "a", and the last slot is 16383
ValueError: CHash\Layout::redisCluster(): Argument #1 ($slots) must give "a" ascending ranges such as "0-99,101", "9-1" given
ValueError: CHash\Layout::redisCluster(): Argument #1 ($slots) must give "a" ascending ranges such as "0-99,101", "0-x" given
TypeError: CHash\Layout::redisCluster(): Argument #1 ($slots) must give "a" a string such as "0-99,101", array given
ValueError: CHash\Layout::redisCluster(): Argument #1 ($slots) gives slot 5 both to "a" and to "a"
