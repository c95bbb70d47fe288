--TEST--
Every case of rendezvous.json holds, scanning and sorted, with each kernel set
--FILE--
<?php

require __DIR__ . '/../support/vectors.inc';

replayWithEachKernelSet('rendezvous');
?>
--EXPECT--
12 cases, 9750 answers
