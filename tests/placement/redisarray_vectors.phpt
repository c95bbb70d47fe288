--TEST--
Every case of peers/redisarray.json holds, scanning and sorted, with each kernel set
--FILE--
<?php

require __DIR__ . '/../support/vectors.inc';

replayWithEachKernelSet('peers/redisarray');
?>
--EXPECT--
8 cases, 2960 answers
