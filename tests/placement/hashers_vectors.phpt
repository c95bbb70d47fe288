--TEST--
Every case of hashers.json holds, scanning and sorted, with each kernel set
--FILE--
<?php

require __DIR__ . '/../support/vectors.inc';

replayWithEachKernelSet('hashers');
?>
--EXPECT--
14 cases, 560 answers
