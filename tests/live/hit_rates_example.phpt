--TEST--
On real memcached servers, the hit rate after a failure and an addition is what diff() predicts
--SKIPIF--
<?php

require __DIR__ . '/../support/harness.inc';

needPrograms('memcached');
needExtensions('memcached');
?>
--FILE--
<?php

require __DIR__ . '/../support/harness.inc';

$table = output([...php(['extension' => MEMCACHED]), ROOT . '/examples/hit-rates.php']);
preg_match_all('/([\d.]+)% +([\d.]+)% +([\d.]+)%/', $table, $rows, PREG_SET_ORDER);
foreach ($rows as [, $predicted, $measured, $modulo]) {
    // Four standard deviations of a count over 50,000 keys.
    near($predicted, $measured, 0.85);
    same(true, $measured > 3 * $modulo);
}
echo count($rows), " events\n";
?>
--EXPECT--
2 events
