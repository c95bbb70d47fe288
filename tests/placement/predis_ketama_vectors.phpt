--TEST--
Every case of peers/predis-ketama.json holds, scanning and sorted, with each kernel set
--FILE--
<?php

require __DIR__ . '/../support/vectors.inc';

replayWithEachKernelSet('peers/predis-ketama');
?>
--EXPECT--
12 cases, 4572 answers
