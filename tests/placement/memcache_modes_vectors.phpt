--TEST--
Every case of defaults/memcache-modes.json holds, scanning and sorted, with each kernel set
--FILE--
<?php

require __DIR__ . '/../support/vectors.inc';

replayWithEachKernelSet('defaults/memcache-modes');
?>
--EXPECT--
27 cases, 4185 answers
