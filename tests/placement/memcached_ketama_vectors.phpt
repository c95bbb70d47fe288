--TEST--
Every case of peers/memcached-ketama.json holds, scanning and sorted, with each kernel set
--FILE--
<?php

require __DIR__ . '/../support/vectors.inc';

replayWithEachKernelSet('peers/memcached-ketama');
?>
--EXPECT--
12 cases, 4500 answers
