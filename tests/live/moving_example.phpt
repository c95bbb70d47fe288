--TEST--
The example keeps a cache warm as it moves from plain php-memcached on four servers to rendezvous on five
--SKIPIF--
<?php

require __DIR__ . '/../support/live.inc';

needPrograms('memcached');
needExtensions('memcached');
?>
--FILE--
<?php

require __DIR__ . '/../support/harness.inc';

$printed = output([...php(['extension' => MEMCACHED]), ROOT . '/examples/moving.php']);
preg_match_all('/(\d+)%/', $printed, $percents);
[$moved, $alone, $fallingBack, $afterwards] = $percents[1];
// The servers' ports, and so the placement, differ from run to run.
near(80, $moved, 2);
near(100 - $moved, $alone, 1);
show([$fallingBack, $afterwards]);
?>
--EXPECT--
["100","100"]
