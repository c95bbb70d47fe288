--TEST--
After a fork, parent and child each go on with the rings that were kept, and neither disturbs the other
--SKIPIF--
<?php

require __DIR__ . '/../support/harness.inc';

needExtensions('pcntl');
?>
--FILE--
<?php

require __DIR__ . '/../support/harness.inc';
require __DIR__ . '/../support/kept_rings.inc';

$answers = fn () => array_map(programOnNearlyAlikeFleets(...), range(1, 200));
ini_set('chash.cache_size', 0);
$expected = $answers();
$owners = (new CHash\ConsistentHash(servers(10)))->lookupMany(keys(100));

ini_restore('chash.cache_size');
$answers();
for ($use = 0; $use < 3; $use++) {
    same($owners, ($held = new CHash\ConsistentHash(servers(10)))->lookupMany(keys(100)));
}
$child = pcntl_fork();
if ($child === 0) {
    ini_set('chash.cache_size', '30K');
} else {
    pcntl_waitpid($child, $status);
    same(0, $status);
}
$hits = keptRings()['hits'];
same($expected, $answers());
same($owners, $held->lookupMany(keys(100)));
echo $child === 0 ? 'child' : 'parent', keptRings()['hits'] > $hits ? " has hits\n" : " has none\n";
?>
--EXPECT--
child has hits
parent has hits
