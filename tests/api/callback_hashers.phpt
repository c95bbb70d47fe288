--TEST--
A callback is called when a server is added, and one that throws or returns rubbish changes nothing
--FILE--
<?php

use CHash\ConsistentHash;
use CHash\Hasher;
use CHash\Layout;

require __DIR__ . '/../support/harness.inc';

$result = null;
$calls = [];
$hasher = Hasher::callback(function ($input) use (&$result, &$calls) {
    $calls[] = $input;
    return $result && ($input === 'c-1' || $input === 'bad') ? $result() : crc32($input);
});
$ring = new ConsistentHash(['a', 'b'], Layout::ring($hasher, 2));
$ring->lookup(5);
$ring->removeServer('b')->addServer('b');
show($calls);

$before = $ring->lookupMany(keys(50));
foreach (
    [
    fn () => -1,
    fn () => 2 ** 32,
    fn () => '5',
    fn () => 1.0,
    fn () => null,
    fn () => throw new LogicException('no'),
    ] as $result
) {
    refusal(fn () => $ring->addServers(['d', 'c']));
    ob_start();
    foreach (
        [
        'addServer' => 'c',
        'lookup' => 'bad',
        'find' => 'bad',
        'cHash' => 'bad',
        'lookupMany' => ['bad'],
        ] as $method => $argument
    ) {
        refusal(fn () => $ring->$method($argument));
    }
    refusal(fn () => $ring->lookupList('bad', 2));
    refusal(fn () => $hasher->hash('bad'));
    same(1, count(array_unique(explode("\n", trim(ob_get_clean())))), 'all throw the same');
    same([['a', 'b'], $before, []], [$ring->getServers(), $ring->lookupMany(keys(50)), $ring->count]);
}

class Owner
{
    public function hashers()
    {
        return [Hasher::callback([$this, 'secret']), Hasher::callback([$this, 'magic'])];
    }

    public function __call($name, $arguments)
    {
        return 2;
    }

    private function secret()
    {
        return 1;
    }
}
show(array_map(fn ($hasher) => $hasher->hash(''), (new Owner())->hashers()));
?>
--EXPECT--
["a-0","a-1","b-0","b-1","5","b-0","b-1"]
CHash\Exception: The hash callback must return an int from 0 to 4294967295, -1 returned; mask it with & 0xFFFFFFFF
CHash\Exception: The hash callback must return an int from 0 to 4294967295, 4294967296 returned; mask it with & 0xFFFFFFFF
CHash\Exception: The hash callback must return an int from 0 to 4294967295, string returned
CHash\Exception: The hash callback must return an int from 0 to 4294967295, float returned
CHash\Exception: The hash callback must return an int from 0 to 4294967295, null returned
LogicException: no
[1,2]
