--TEST--
Every case of defaults/redis-cluster.json holds, scanning and sorted, with each kernel set
--FILE--
<?php

require __DIR__ . '/../support/vectors.inc';

replayWithEachKernelSet('defaults/redis-cluster');
?>
--EXPECT--
4 cases, 678 answers
