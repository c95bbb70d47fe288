--TEST--
Every case of standard.json holds, scanning and sorted, with each kernel set
--FILE--
<?php

require __DIR__ . '/../support/vectors.inc';

replayWithEachKernelSet('standard');
?>
--EXPECT--
7 cases, 4818 answers
