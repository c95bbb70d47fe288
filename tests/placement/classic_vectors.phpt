--TEST--
Every case of classic.json holds, scanning and sorted, with each kernel set
--FILE--
<?php

require __DIR__ . '/../support/vectors.inc';

replayWithEachKernelSet('classic');
?>
--EXPECT--
16 cases, 8847 answers
