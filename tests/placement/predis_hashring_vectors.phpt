--TEST--
Every case of peers/predis-hashring.json holds, scanning and sorted, with each kernel set
--FILE--
<?php

require __DIR__ . '/../support/vectors.inc';

replayWithEachKernelSet('peers/predis-hashring');
?>
--EXPECT--
11 cases, 4081 answers
