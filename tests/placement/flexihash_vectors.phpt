--TEST--
Every case of flexihash.json holds, scanning and sorted, with each kernel set
--FILE--
<?php

require __DIR__ . '/../support/vectors.inc';

replayWithEachKernelSet('flexihash');
?>
--EXPECT--
9 cases, 14204 answers
