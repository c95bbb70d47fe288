--TEST--
lookupMany() and groupByServer() agree with lookup() on every layout, for any iterable
--FILE--
<?php

use CHash\ConsistentHash;

require __DIR__ . '/../support/harness.inc';

$stringable = new SplFileInfo('file');
$keys = ['x' => 'b', ...keys(300), 42, PHP_INT_MIN, '', "\0\xff", str_repeat('k', 100_000), $stringable, 'b'];
foreach (layouts() as $expression => $layout) {
    $ring = new ConsistentHash(servers(5), $layout);
    $needsText = preg_match('/pymemcache|nodeMemcached/', $expression);
    $keys[array_key_last($keys) - 3] = $needsText ? "\0\u{ff}" : "\0\xff";
    $owners = array_values(array_map(fn ($key) => $ring->lookup((string) $key), $keys));
    $groups = [];
    foreach (array_values($keys) as $i => $key) {
        $groups[$owners[$i]][] = $key;
    }
    same($owners, $ring->lookupMany($keys), $expression);
    same($owners, $ring->lookupMany(array_map('strval', $keys)), $expression);
    same($owners, $ring->lookupMany((fn () => yield from $keys)()), $expression);
    same($groups, $ring->groupByServer(new ArrayObject($keys)), $expression);
    same([$ring->cHash('-42'), $ring->lookupList('42', 2)], [$ring->cHash(-42), $ring->lookupList(42, 2)], $expression);
}
$ring = new ConsistentHash(['7']);
show([$ring->lookupMany([]), $ring->groupByServer([]), $ring->lookupMany(['a']), $ring->groupByServer(['a', 1])]);
?>
--EXPECT--
[[],[],["7"],{"7":["a",1]}]
