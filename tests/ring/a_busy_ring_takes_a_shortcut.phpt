--TEST--
After many lookups a ring adds a table, which changes no answer and goes at every change
--FILE--
<?php
use CHash\ConsistentHash;

require __DIR__ . '/../support/harness.inc';

// A list never takes the shortcut.
$check = function ($ring, $what) {
    $keys = keys(6000);
    $firsts = array_map(fn ($key) => $ring->lookupList($key, 1)[0], $keys);
    same([$firsts, $firsts], [$ring->lookupMany($keys), array_map($ring->lookup(...), $keys)], $what);
};
foreach (layouts() as $name => $layout) {
    $ring = new ConsistentHash(servers(7), $layout);
    $check($ring, $name);
    $check($ring->markDown(servers(7)[2]), "$name, one down");
    $copy = clone $ring;
    $check($ring->removeServer(servers(7)[0]), "$name, one less");
    $check($ring->addServer('10.1.1.1:11211')->markUp(servers(7)[2]), "$name, one more");
    $check($copy, "$name, a copy");
}

// A slot has to fit a byte, beside the value for none.
foreach ([254, 255, 256, 257] as $size) {
    $check(new ConsistentHash(servers($size), CHash\Layout::standard(4)), "$size servers");
}

$ring = new ConsistentHash(servers(10));
$ring->lookupMany(keys(1000));
$before = memory_get_usage();
$ring->lookupMany(keys(1000));
$grown = memory_get_usage() - $before;
$ring->addServer('one more');
// The sanitizers' allocator reports no usage.
same(true, $before === 0 || ($grown >= 16384 && $grown < 24000 && memory_get_usage() - $before < 4096), "$grown bytes");
echo "done\n";
?>
--EXPECT--
done
