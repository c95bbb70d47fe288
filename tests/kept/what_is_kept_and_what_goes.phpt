--TEST--
A ring is kept at its second use, the least recently used goes first, and a ring in use outlives its entry
--ENV--
USE_TRACKED_ALLOC=1
--FILE--
<?php

use CHash\ConsistentHash;
use CHash\Layout;

require __DIR__ . '/../support/harness.inc';

/** Uses a ring so many times, and says for each whether it was a hit, a miss, or not looked for. */
function uses($times, Closure $build)
{
    for ($outcomes = ''; strlen($outcomes) < $times;) {
        $before = keptRings();
        $build()->lookup('key');
        $outcomes .= keptRings()['hits'] > $before['hits'] ? 'h' : (keptRings() === $before ? '-' : 'm');
    }
    return $outcomes;
}

function emptyTheCache($size = '8M')
{
    ini_set('chash.cache_size', 0);
    ini_set('chash.cache_size', $size);
}

$port = 1000;
foreach (array_keys(layouts()) as $expression) {
    $servers = servers(5, ++$port);
    $outcomes = uses(4, fn () => new ConsistentHash($servers, evaluate($expression)));
    same(str_contains($expression, 'callback') ? '----' : 'mmhh', $outcomes, $expression);
}

$ring = fn ($prefix, $layout = null) => fn () => new ConsistentHash(keys(10, $prefix), $layout);
echo 'a removal: ', uses(3, fn () => $ring('r')()->removeServer('r2')), "\n";
echo 'a removal that counts as history: ', uses(3, fn () => $ring('r', Layout::flexihash())()->removeServer('r2')), "\n";
echo 'marks and zones: ', uses(3, fn () => $ring('z')()->markDown('z1')->setZone('z2', 'a')), "\n";
show([$ring('z')()->isDown('z1'), $ring('z')()->getZone('z2')]);
echo 'a map of slots: ', uses(3, fn () => new ConsistentHash(['a:1'], Layout::redisCluster(['a:1' => '0-16383']))), "\n";

emptyTheCache();
uses(2, $ring('a'));
emptyTheCache((int) (2.5 * keptRings()['bytes']));
$expected = $ring('b')()->lookupMany(keys(100));
echo 'two fit: ', uses(2, $ring('a')), ' ', uses(2, $ring('b')), "\n";
$held = $ring('b')();
$name = $held->lookup('key');
echo 'the third pushes out b: ', uses(1, $ring('a')), ' ', uses(3, $ring('c')), ' ', uses(1, $ring('a')), "\n";
same($expected, $held->lookupMany(keys(100)));
unset($held);
same($ring('b')()->lookup('key'), $name);

emptyTheCache(ini_get('chash.cache_size'));
for ($round = 0; $round < 4; $round++) {
    echo 'three in turn: ', uses(1, $ring('x')), uses(1, $ring('y')), uses(1, $ring('w')), "\n";
}
echo 'too large: ', uses(3, fn () => new ConsistentHash(servers(100))), "\n";

emptyTheCache();
$large = fn () => new ConsistentHash(servers(3000));
ini_set('memory_limit', memory_get_usage(true) + (6 << 20));
echo 'too large to sort within memory_limit: ', uses(3, $large), "\n";
ini_set('memory_limit', -1);
echo 'with more memory: ', uses(2, $large), "\n";

// Evicted rings that are in use are bounded too.
emptyTheCache('100K');
$held = [];
for ($i = 0; $i < 20; $i++) {
    $last = uses(3, $ring("held$i-"));
    $held[] = $ring("held$i-")();
}
$held = null;
echo "while many are held: $last; then: ", uses(2, $ring('held19-')), "\n";
?>
--EXPECT--
a removal: mmh
a removal that counts as history: ---
marks and zones: mmh
[false,null]
a map of slots: ---
two fit: mh mh
the third pushes out b: h mmh h
three in turn: mmm
three in turn: mmm
three in turn: hhm
three in turn: hhm
too large: mmm
too large to sort within memory_limit: mmm
with more memory: mh
while many are held: mmm; then: mh
