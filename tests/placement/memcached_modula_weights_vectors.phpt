--TEST--
Every case of defaults/memcached-modula-weights.json holds, scanning and sorted, with each kernel set
--FILE--
<?php

require __DIR__ . '/../support/vectors.inc';

replayWithEachKernelSet('defaults/memcached-modula-weights');
?>
--EXPECT--
2 cases, 300 answers
